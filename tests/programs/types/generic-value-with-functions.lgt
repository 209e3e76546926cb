% No one instance lies within the others, so each use has its own.
type pred<'a>(_X) = {Pred(('a -> bool), _X)};
let always : pred<'a> = {Pred((\x. True), _X)};
let test (p : pred<'a>) (x : 'a) : bool = case p of {Pred(f, _X)} -> f x;
test always 1 && test always "s"

%=> {True(_X)}
