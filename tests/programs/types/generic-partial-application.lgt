% What the first argument leaves open stays polymorphic.
type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};
let pair (a : 'a) (b : 'b) : pair<'a, 'b> = {Pair(a, b, _X)};
let with_one = pair 1;
let a : pair<int, bool> = with_one True;
let b : pair<int, string> = with_one "s";
pair a b

%=> {Pair(Pair(1, True), Pair(1, "s"), _X)}
