% An unused parameter gets the type of its place, and the signature says so.
type black(_X) = {Tip(_X)} | {Black(any, any, _X)};
type any(_X) = {black(_X)} | {Red(black, black, _X)};
type box(_X) = {Box((black -> any), _X)};
let kind (b : box) : int = case b of {Box(f : (any -> black), _X)} -> 1 | otherwise -> 0;
kind {Box((\t . Tip), _X)} * 10 + kind {Box((\t . t), _X)}

%=> {0(_X)}
