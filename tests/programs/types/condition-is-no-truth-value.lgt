% An integer is no condition.
let f (n : int) : int = if n then 1 else 0;
0

%=> error type
