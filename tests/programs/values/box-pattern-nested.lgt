case ({In({N(1, _Y, _X)}, _Y, _X)}, {N(2), N(3)}) of
| {Pair({In({N(a, _Y, _X)}, _Y, _X)}, {N(b), rest}, _X)} when (\k. k = b) 3 -> (a, b, rest)
| otherwise -> 0

%=> {Tuple(1, 3, {N(2)}, _X)}
