case Nil of {Cons(x, rest, _X)} -> x | {Nil} -> 0

%=> error runtime
%=> says a pattern needs the value's free links, and that of arm 2 lacks _X
%=> says the outermost atom takes the root as its last link: `Nil(_X)`
