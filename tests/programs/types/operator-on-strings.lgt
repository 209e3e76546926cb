% Strings are compared, but not added.
let f (s : string) = s + "x";
0

%=> error type
