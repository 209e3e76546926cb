% Its result fits anywhere.
let rec loop (n : int) = loop n;
let f (b : bool) : int = if b then 1 else let x = loop 0 in {x[_X]};
f True

%=> {1(_X)}
