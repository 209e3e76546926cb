% Only the outer call says what the state of `return` is.
type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};
type state<'s, 'a>(_X) = {State(('s -> pair<'a, 's>), _X)};
let return (x : 'a) : state<'s, 'a> = {State((\s. {Pair(x, s, _X)}), _X)};
let run (m : state<'s, 'a>) (s : 's) : pair<'a, 's> = case m of {State(f, _X)} -> f s;
let bind (m : state<'s, 'a>) (k : 'a -> state<'s, 'b>) : state<'s, 'b> = {State((\s. case run m s of {Pair(a, t, _X)} -> run (k a) t), _X)};
let tick : state<int, int> = {State((\n. let m = n + 1 in {Pair(n, m, _X)}), _X)};
run (bind tick (\a. bind tick (\b. return (a + b)))) 10

%=> {Pair(21, 12, _X)}
