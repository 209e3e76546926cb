% A compared parameter is an `int` unless its callers need another kind.
type u = U;
let max a b = if a > b then a else b;
let sq x = x * x;
(max 1.5 2.5, sq 1.5)

%=> {Pair(2.5, 2.25, _X)}
