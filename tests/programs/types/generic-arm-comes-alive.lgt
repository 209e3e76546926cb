% No opaque value is a Box, but this instance has them.
let peek (x : 'a) : int = case x of {Box(v, _X)} -> v | otherwise -> 0;
peek {Box("s", _X)} + 1

%=> error refuted
