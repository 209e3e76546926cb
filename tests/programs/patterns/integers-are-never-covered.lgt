% The example has an integer that no arm names.
let name (n : int) : string = case n of {0(_X)} -> {"zero"(_X)} | {1(_X)} -> {"one"(_X)};
name 0

%=> error inexhaustive
%=> says {2(_X)}
