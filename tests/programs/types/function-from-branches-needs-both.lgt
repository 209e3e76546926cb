% The argument must suit both.
let inc (n : int) : int = n + 1;
let not (b : bool) : int = 0;
(if 1 < 2 then inc else not) 1

%=> error refuted
