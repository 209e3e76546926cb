type list = {Nil(_X)} | {Cons(int, list, _X)};

let head (xs : list) : int = case xs of {Cons(x, rest)} -> x | {Nil} -> 0;

%=> error inexhaustive
%=> says the outermost atom takes the root as its last link: `Cons(…, _X)`
%=> says the outermost atom takes the root as its last link: `Nil(_X)`
