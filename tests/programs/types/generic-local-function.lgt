% A local function is polymorphic in its own parameters.
let f (n : int) : int = let id (x : 'a) : 'a = x in if id True then id n else 0;
f 3

%=> {3(_X)}
