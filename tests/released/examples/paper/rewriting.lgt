% HyperLMNtal (section 2 of the paper), for `lgt rewrite`: a rule applies to any part of the graph.
% These two carry an Append atom along the first list, and fuse its end with the second.
rule along
  {Append(Cons(_Head, _Tail), _Back, _Result)} -> {Cons(_Head, Append(_Tail, _Back), _Result)};
rule join {Append(Nil, _Back, _Result)} -> {_Back >< _Result};

{Append(Cons(1, Cons(2, Nil)), Cons(3, Nil), _X)}

%=> {Cons(1, Cons(2, Cons(3, Nil)), _X)}
