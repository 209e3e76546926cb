% The arm takes only some of the red nodes.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
let f (t : any) : black = case t of {Red(Tip, r, _X)} -> Tip | otherwise -> t;

%=> refuted
