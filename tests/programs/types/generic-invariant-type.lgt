% A type that holds a function of its parameter.
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
type set<'a>(_X) = {Set(('a -> 'a -> bool), list<'a>, _X)};
let empty (same : 'a -> 'a -> bool) : set<'a> = {Set(same, Nil, _X)};
let add (x : 'a) (s : set<'a>) : set<'a> = case s of {Set(f, xs, _X)} -> {Set(f, Cons(x, xs), _X)};
let has_first (x : 'a) (s : set<'a>) : bool =
  case s of {Set(f, Cons(y, rest), _X)} -> f x y | otherwise -> False;
has_first 2 (add 2 (add 1 (empty (\a b. a = b))))

%=> {True(_X)}
