% The guess for `go` fails, which shows nothing about the program.
type p(_X) = {P(A,int,_X)} | {P(B,float,_X)};
let f (v : p) = case v of P (k, x) -> (let rec go (n : int) = if n = 0 then -x else go (n - 1) in go 2);

%=> error type
%=> says the result of `go` was taken to have the type
