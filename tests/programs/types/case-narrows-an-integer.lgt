% In the arm the variable is the literal.
type zero(_X) = {Box(0, _X)};
let wrap (n : int) : zero = case n of {0(_X)} -> {Box(n, _X)} | otherwise -> {Box(0, _X)};

%=> accepted
