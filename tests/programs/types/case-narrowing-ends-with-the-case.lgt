% After the case the variable may be red again.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
let f (t : any) : black = let n = case t of {Red(l, r, _X)} -> 1 | otherwise -> 0 in t;

%=> refuted
