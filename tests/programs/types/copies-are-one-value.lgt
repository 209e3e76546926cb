% Both uses of x are the same value.
type same(_X) = {Pair(True, True, _X)} | {Pair(False, False, _X)};
let twice (x : bool) : same = {Pair(x, x, _X)};

%=> accepted
