% A function that travels alone gets the links of its type at the end, too.
type u(_X) = {(int -> int)(_X)} | {Nil(_X)};
let k (n : int) : int -> int = {(\x : int. x)(_A,_B)};
let h : int -> u = k;
h 1

%=> {<fun>(_X)}
