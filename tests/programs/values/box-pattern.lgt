let first o =
  case o of
  | Some {_X >< _Y} -> Empty
  | {Some({Cons(x, rest[_Y], _X)}, _X)} when x > 1 -> Large (x, rest)
  | _ -> Other in
(first (Some {_X >< _Y}), first (Some {Cons(2, _Y, _X)}), first (Some {Cons(1, _Y, _X)}), first (Some 1))

%=> {Tuple(Empty, Large(2, {_X >< _Y}), Other, Other, _X)}
