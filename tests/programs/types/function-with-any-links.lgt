% A function bound without brackets gets the links that each place needs.
let add (a : int) (b : int) : int = a + b;
let use (f[_A, _B] : (int -> int)(_A, _B)) : int = {f[_A, _B]} 1;
let next = add 1;
let named[_F] = add 2;
use next + use (add 10) + {next[_P, _Q, _R]} 0 + {named[_G]} 0

%=> {16(_X)}
