% Lists and options have their types without std/list.
type t = A;
let rec length xs = case xs of [] -> 0 | _ :: rest -> 1 + length rest;
let get o = case o of Some n -> n | None -> 0;
length [A] + get (Some 2)

%=> {3(_X)}
