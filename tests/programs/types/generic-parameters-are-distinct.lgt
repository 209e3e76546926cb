% A value of 'a is no value of 'b.
let cast (x : 'a) (y : 'b) : 'b = x;

%=> refuted
