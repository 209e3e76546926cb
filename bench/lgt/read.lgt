% Adds up the list that --input names.
let rec drain sum[_X] xs[_Y, _X] =
  case xs of
  | {Cons(head, rest[_Y], _X)} -> drain (sum + head) {rest[_Y, _X]}
  | otherwise -> sum;

drain 0
