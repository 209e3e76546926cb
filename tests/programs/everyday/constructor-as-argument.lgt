% Only the first word of a call takes arguments as a constructor.
let second a b = b;

second Nil (1, 2)

%=> {Pair(1, 2, _X)}
