% Either function may be called.
let inc (n : int) : int = n + 1;
let test[_F] (n : int) : bool = n > 0;
let f = if 1 < 2 then inc else test;
case f 1 of {n : int} -> n | otherwise -> 0

%=> {2(_X)}
