% A function bound without brackets has the links of the pattern.
let inc (n : int) : int = n + 1;
case inc of {f[_F]} -> {f[_F]} 1

%=> {2(_X)}
