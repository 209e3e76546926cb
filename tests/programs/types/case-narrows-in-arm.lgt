% In the arm the variable is what the pattern matches.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
let root (t : any) : black = case t of {Black(l, r, _X)} -> t | otherwise -> Tip;

%=> accepted
