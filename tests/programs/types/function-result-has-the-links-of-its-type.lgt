% Nothing binds the value of a program.
type u(_X) = {(int -> int)(_X)} | {Nil(_X)};
let mk (f : int -> int) : u = f;
let g = {(\x : int. x)(_A,_B)};
mk g

%=> {<fun>(_X)}
