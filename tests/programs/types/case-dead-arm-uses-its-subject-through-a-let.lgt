% No value of `x` reaches the last arm, so none of `y` does.
type t = A | B;
type w = F(a); type a = A;
let f (x : t) : w = let y = F x in case x of | A -> y | B -> F A | A -> y;
f A

%=> {F(A, _X)}
