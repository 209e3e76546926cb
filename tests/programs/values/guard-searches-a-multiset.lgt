let limit = [2] in
case {N(1), N(5), N(2), N(3)} of
| {N(a), N(b), rest} when a + b = 5 && [a] = limit -> (a, b, rest)
| otherwise -> 0

%=> {Tuple(2, 3, {N(1), N(5)}, _X)}
