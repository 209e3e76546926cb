% An element may have no atom, and then this pattern takes it.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type void(_X) = {_X >< _X};
let bad (xs : list<'a>) : int = case xs of {nu _A. Cons(_A, rest, _X)} -> rest | otherwise -> 0;
bad ({nu _A. Cons(_A, Nil, _X)} : list<void>)

%=> error refuted
