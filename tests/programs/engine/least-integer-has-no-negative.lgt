% The one quotient that overflows.
let divide a[_X] b[_X] = a / b;
divide {-2305843009213693952(_X)} {-1(_X)}

%=> error runtime
