% The annotation sends Junk to the other context.
type littered(_X) = {Pair(int, int, _X), Junk};

let first (p : littered) : int = case p of {Pair(a : int, b, _X)} -> a;

first {Pair(1, 2, _X), Junk}

%=> {1(_X)}
