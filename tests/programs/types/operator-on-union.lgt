% One arm is no integer.
let f (b : bool) : int = (if b then 1 else Nil) + 1;
0

%=> error type
