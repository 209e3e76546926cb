import "std/basics";

let same (a : option<int -> int>) = a = None;

1

%=> error type
%=> says functions cannot be compared
