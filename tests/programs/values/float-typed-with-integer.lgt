let f (x : float) : float = x * 2;

f 1.0

%=> error type
%=> says only with a point
