% The last arm knows that the first has taken the empty list.
type dl<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dl<'a>(_Y), _X)};
type option<'a> = None | Some('a);
let f (o : option<dl<int>>) : int = case o of None -> 0 | Some d -> (case d of {_X >< _Y} -> 0 | y when False -> 1 | {Cons(x, r[_Y], _X)} -> x);
f (Some {Cons(1,_Y,_X)})

%=> {1(_X)}
