% The result is no function.
let inc (n : int) : int = n + 1;
inc inc 1

%=> error type
%=> says `inc` takes 1 argument, but here it gets 2
