let f (a : int, (b : float, c : string)) : float * int = (b, a);

f (1, (2.5, "c"))

%=> {Pair(2.5, 1, _X)}
