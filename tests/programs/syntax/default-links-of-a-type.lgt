% A type without links has those of its declaration, also in a pattern and under term notation.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes, _X)};
let tail (xs : nodes) : nodes =
  case xs of {Cons(v : int, rest : nodes, _X)} -> {rest[_Y, _X]} | otherwise -> xs;
tail {Cons(1, Cons(2, _Y), _X)}

%=> {Cons(2, _Y, _X)}
