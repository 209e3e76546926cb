import "std/list";

let head (xs : list<'a>) : 'a = case xs of x :: _ -> x | [] -> fail "empty";
let never why = fail why;

head [1] + 1

%=> {2(_X)}
