% The inferred type still knows what the function cannot return.
type short(_X) = {Stop(_X)} | {Go(int, Stop, _X)};
let rec build (n : int) = if n = 0 then Stop else let rest = build (n - 1) in {Go(n, rest, _X)};
(build 2 : short)

%=> refuted
