% The inferred part of a recursive function's type mentions its written parameters.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let rec map (f : 'a -> 'b) xs = case xs of [] -> [] | x :: rest -> f x :: map f rest;
let rec apply f (xs : list<'a>) : list<'b> = case xs of [] -> [] | x :: rest -> f x :: apply f rest;
apply (\n. n > 2) (map (\n. n + 1) [1, 2])

%=> {Cons(False, Cons(True, Nil), _X)}
