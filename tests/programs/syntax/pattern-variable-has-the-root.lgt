case {Pair(3, 4, _P)} of {Pair(a, b, _P)} -> a * b | otherwise -> 0

%=> {12(_X)}
