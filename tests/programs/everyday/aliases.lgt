import "std/dlist";
import "std/list";

type table = rows<string>;
type rows<'k> = list<'k * int>;
type numbers = dlist<int>;
type renamed(_B, _F) = dlist<int>;
type reversed(_X, _Y) = dlist<int>(_Y, _X);
type step<'a> = 'a -> 'a;
type holder(_Y, _X) = {Hold(numbers, _X)};
type machine = Machine(step<int>, table);

let one : numbers = {Cons(1, _Y, _X)};
let two : renamed = {Cons(2, _B, _F)};
let three : reversed(_A, _B) = {Cons(3, _B, _A)};
let twice (f : step<'a>) (x : 'a) : 'a = f (f x);
let m : machine = Machine (twice (\n. n + 1), [("a", 1)]);

case m of Machine (f, _) -> dlist_push_back (f 0) one

%=> {Cons(1, Cons(2, _Y), _X)}
