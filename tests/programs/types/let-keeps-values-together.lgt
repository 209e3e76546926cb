% y is made of x, so the two agree.
type same(_X) = {Pair(True, Box(True), _X)} | {Pair(False, Box(False), _X)};
let both (x : bool) : same = let y = {Box(x, _X)} in {Pair(x, y, _X)};

%=> accepted
