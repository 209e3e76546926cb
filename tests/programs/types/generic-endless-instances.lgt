% Each instance would need a check of a larger one.
let rec depth (n : int) (x : 'a) : int =
  case x of {Stop(_X)} -> n | otherwise -> depth (n + 1) {Box(x, _X)};
depth 0 Stop

%=> error type
%=> says ever more instances
