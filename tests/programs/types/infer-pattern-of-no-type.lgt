% The constructor is misspelt.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let first xs = case xs of {Kons(x, rest, _X)} -> x | otherwise -> 0;
0

%=> error type
%=> says its patterns fit no declared type
