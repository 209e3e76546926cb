% No link reaches Junk, so either context may get it, and `a` need not be an integer.
type littered(_X) = {Pair(int, int, _X), Junk};

let first (p : littered) : int = case p of {Pair(a, b, _X)} -> a;

%=> refuted
