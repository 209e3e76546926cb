% Both parts are integers or both are strings, also through a let.
type same(_X) = {Pair(int, int, _X)} | {Pair(string, string, _X)};
let swap (p : same) : same = case p of {Pair(a, b, _X)} -> let c = b in {Pair(c, a, _X)};
swap {Pair("a", "b", _X)}

%=> {Pair("b", "a", _X)}
