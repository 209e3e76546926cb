% The function comes with the names that `g` has, but in the other order.
type w(_X) = {nu _A _B. W(_A,_B,_X), (int -> int)(_B,_A)};
let strip (f : int -> int) : (int -> int)() = f;
let g[_B,_A] : (int -> int)(_B,_A) = strip {(\x : int. x)(_A,_B)};
let v : w = {nu _A _B. W(_A,_B,_X), g[_B,_A]};
v

%=> {nu _A. W(<fun>(_A), _A, _X)}
