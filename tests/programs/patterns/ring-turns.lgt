% A ring turns either way. One arm covers it, since it is never empty.
type dlist<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dlist<'a>(_Y), _X)};
type ring<'a>(_X) = {Cons('a, dlist<'a>(_X), _X)};

let forward (r : ring<'a>) : ring<'a> =
  case r of {Cons(v, rest[_X], _X)} -> {rest[Cons(v, _X), _X]};

let backward (r : ring<'a>) : ring<'a> =
  case r of {front[Cons(v, _X), _X]} -> {Cons(v, front[_X], _X)};

backward (forward (forward {Cons(1, Cons(2, Cons(3, _X)), _X)}))

%=> {Cons(2, Cons(3, Cons(1, _X)), _X)}
