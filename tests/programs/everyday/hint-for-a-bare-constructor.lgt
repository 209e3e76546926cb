import "std/basics";

let get (o : option<int>) : int = option_or 0 o;

let x = 1 in get Some (x)

%=> says did you mean `get (Some (x))`?
%=> error refuted
