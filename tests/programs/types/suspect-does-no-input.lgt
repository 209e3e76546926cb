% The run that looks for a counterexample stops at a primitive, and reads nothing.
import "std/io";
type small = Zero;
let read () = case io_read_line () of Some line -> Line line | None -> Zero;
(read () : small)

%=> error unproved
%=> says write the result type of `read`
