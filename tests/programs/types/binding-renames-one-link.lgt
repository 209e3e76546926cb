% Rule 2 of binding.
let f (n[_A] : int(_A)) : int = {n[_X]};
let m[_B] = {4(_C)};
f m

%=> {4(_X)}
