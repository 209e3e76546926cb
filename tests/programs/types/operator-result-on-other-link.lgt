% The sum is on _Y, and a result is not renamed.
let f (n[_Y] : int(_Y)) : int(_X) = n + 1;
0

%=> error links
