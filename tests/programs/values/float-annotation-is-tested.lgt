type number = {int(_X)} | {float(_X)};

let kind (n : number) = case n of {x[_X] : float} -> x * 2.0 | otherwise -> 0.0;

(kind 1e100, kind 3)

%=> {Pair(2e100, 0.0, _X)}
