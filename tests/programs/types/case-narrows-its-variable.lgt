% What is not red is black.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
let blacken (t : any) : black = case t of {Red(l, r, _X)} -> {Black(l, r, _X)} | otherwise -> t;
blacken {Red(Tip, Tip, _X)}

%=> {Black(Tip, Tip, _X)}
