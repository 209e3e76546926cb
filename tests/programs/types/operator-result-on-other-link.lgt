% The sum is on _Y, and the result is bound by position.
let f (n[_Y] : int(_Y)) : int(_X) = n + 1;
f 1

%=> {2(_X)}
