% The result has the links of the left operand, however many.
let a : int(_Y) = {1(_Y)} + {2};
let b = {3} * a;
if b < {10(_P, _Q)} then {Pair(a, _X), b} else {Pair(0, _X)}

%=> {Pair(3, _X), 9}
