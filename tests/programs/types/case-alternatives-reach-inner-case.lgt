% Once one part is known to be an integer, so is the other.
type same(_X) = {Pair(int, int, _X)} | {Pair(string, string, _X)};
let sum (p : same) : int =
  case p of {Pair(a, b, _X)} -> case a of {n : int} -> n + b | otherwise -> 0;
sum {Pair(1, 2, _X)}

%=> {3(_X)}
