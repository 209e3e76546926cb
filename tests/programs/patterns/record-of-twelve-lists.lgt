% Each field may be empty, but none of them has to be looked at.
type dlist(_Y, _X) = {_X >< _Y} | {Cons(int, dlist(_Y), _X)};
type record(_X) = {Record(
  dlist(Nil), dlist(Nil), dlist(Nil), dlist(Nil), dlist(Nil), dlist(Nil),
  dlist(Nil), dlist(Nil), dlist(Nil), dlist(Nil), dlist(Nil), dlist(Nil), _X)};

let turn (r : record) : record =
  case r of
  | {Record(a, b, c, d, e, f, g, h, i, j, k, l, _X)} -> {Record(b, c, d, e, f, g, h, i, j, k, l, a, _X)};

turn {Record(Cons(1, Nil), Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, _X)}

%=> {Record(Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Nil, Cons(1, Nil), _X)}
