% An integer is not compared with a string.
let f (n : int) (s : string) : bool = n = s;
0

%=> error type
