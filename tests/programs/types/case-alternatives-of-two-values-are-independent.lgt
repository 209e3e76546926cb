% Parts of two values need not agree.
type same(_X) = {Pair(int, int, _X)} | {Pair(string, string, _X)};
let mix (p : same) (q : same) : same =
  case p of {Pair(a, b, _X)} -> case q of {Pair(c, d, _X)} -> {Pair(a, d, _X)};

%=> refuted
