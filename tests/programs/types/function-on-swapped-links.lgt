% The atom must lie on the links in the arrow's order.
let use (f[_A, _B] : (int -> int)(_A, _B)) : int = {f[_A, _B]} 1;
use {(\n : int. n)(_B, _A)}

%=> error refuted
