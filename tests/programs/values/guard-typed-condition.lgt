import "std/basics";

let f (o : option<int>) = case o of Some n when n -> 1 | _ -> 0;

1

%=> error type
%=> says a guard must have
