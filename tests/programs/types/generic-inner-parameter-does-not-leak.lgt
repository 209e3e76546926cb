% The uses of x ask for the inner function's 'a, which x cannot have.
type unit(_X) = {Unit(_X)};
let cast x = let get (y : 'a) : 'a = x in get 1 + 1;
let use (x : 'a) : int = cast x;
use True

%=> error refuted
