% queue.lgt with types, written on the pattern's contexts too.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};

let n = 10;

let rec fill (i : int) (xs : nodes) : nodes =
  if i = 0 then xs else fill (i - 1) {xs[Cons(i, _Y), _X]};

let rec drain (sum : int) (xs : nodes) : int =
  case xs of
  | {Cons(head : int, rest[_Y] : nodes(_Y), _X)} -> drain (sum + head) {rest[_Y, _X]}
  | otherwise -> sum;

drain 0 (fill n {_X >< _Y})

%=> {55(_X)}
