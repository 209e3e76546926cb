import "std/basics";

type point = At(int, int);

let swap (o : option<int * string>) : option<string * int> =
  case o of Some (a, b) -> Some (b, a) | None -> None;

(swap (Some (1, "a")), At (1, 2), first (3, 4))

%=> {Tuple(Some(Pair("a", 1)), At(1, 2), 3, _X)}
