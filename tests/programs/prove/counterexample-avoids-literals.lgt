% Neither 0 nor 1 would show that an integer need not be a bit.
type bit(_X) = {0(_X)} | {1(_X)};

let narrow (n : int) : bit = n;
%=> refuted
%=> says n = {2(_X)}
