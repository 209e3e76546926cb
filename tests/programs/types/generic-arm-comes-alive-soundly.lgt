% The same arm at an instance that it fits.
let peek (x : 'a) : int = case x of {Box(v, _X)} -> let w = v in {w[_X]} | otherwise -> 0;
peek {Box(4, _X)} + peek True

%=> {4(_X)}
