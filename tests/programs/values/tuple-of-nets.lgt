% The fields are not terms, so the pair has to be made after all.
let close xs[_Y, _X] = {xs[Nil, _X]} in
let both a[_X] = (close {Cons(a, _Y, _X)}, {B(_X), Dust}) in
case both 1 of ([], _) -> 0 | (x :: _, B) -> x | _ -> 2

%=> {1(_X)}
