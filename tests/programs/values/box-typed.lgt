import "std/dlist";
import "std/basics";
let first (o : option<dlist<int>>) : int =
  case o of Some {Cons(x, rest[_Y], _X)} when x > 0 -> x | _ -> 0;
let same (a : option<dlist<int>>) b = a = b;
let pop (xs : dlist<'a>) : option<'a * dlist<'a>> =
  case xs of {Cons(x, rest[_Y], _X)} -> Some (x, rest) | _ -> None;
let xs = dlist_of_list [1, 2];
(first (Some xs), same (Some xs) (Some xs), xs = xs, (case pop xs of Some (_, r) -> r = dlist_of_list [2] | None -> False))

%=> {Tuple(1, True, True, True, _X)}
