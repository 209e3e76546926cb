% Their place in the data decides the parameters.
type church(_X) = {Church(((int -> int) -> int -> int), _X)};
let zero = {Church((\f x. x), _X)};
let next (n : church) : church = case n of {Church(c, _X)} -> {Church((\f x. f (c f x)), _X)};
case next (next zero) of {Church(c, _X)} -> c (\n. n + 1) 0

%=> {2(_X)}
