% Each function takes its parameter from the option before it.
type option<'a>(_X) = {None(_X)} | {Some('a, _X)};
type list<'a>(_X) = {Nil(_X)} | {Cons('a, list<'a>, _X)};
let bind (m : option<'a>) (f : 'a -> option<'b>) : option<'b> = case m of {None(_X)} -> None | {Some(x, _X)} -> f x;
let div a b = if b = 0 then None else let q = a / b in {Some(q, _X)};
bind (div 10 2) (\x. bind (div x 5) (\y. let z = x + y in {Some(z, _X)}))

%=> {Some(6, _X)}
