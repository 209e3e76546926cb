% An annotation decides the instance of a function that nothing else does, and only that.
let constant (x : 'a) : 'a -> 'a = (\y. x);
let a = case (let id = (\x. x) in {id[_X]}) of {f[_X] : (int -> int)} -> f 1;
let b = case (let g = constant True in {g[_X]}) of {f[_X] : (int -> int)} -> f 1 | otherwise -> 2;
a + b

%=> {3(_X)}
