let f (n : int) = "a" ++ n;
f 1
%=> error type
