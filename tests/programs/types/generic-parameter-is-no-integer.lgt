% Nothing is known of a value of 'a.
let next (x : 'a) : int = x + 1;
0

%=> error type
