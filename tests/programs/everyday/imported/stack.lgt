import "std/list";

private type secret = Secret(code : int);
type stack = list<int>;

private let helper (n : int) : int = n + 1;
export let push (n : int) (s : stack) : stack = helper n :: s;
let (empty, size) : stack * int = ([], 0);
