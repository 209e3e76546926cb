% A program without short forms needs no annotation either.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let rec fill[_F] i[_X] xs[_Y, _X] =
  case {i[_X]} = {0(_X)} of {True(_X)} -> {xs[_Y, _X]}
  | otherwise -> {fill[_F]} ({i[_X]} - {1(_X)}) {nu _V _Z. xs[_Z, _X], Cons(_V, _Y, _Z), i[_V]} in
let rec drain[_F] sum[_X] xs[_Y, _X] =
  case {xs[_Y, _X]} of
    {nu _V _Z. Cons(_V, _Z, _X), head[_V], rest[_Y, _Z]} ->
      {drain[_F]} ({sum[_X]} + {head[_X]}) {rest[_Y, _X]}
  | otherwise -> {sum[_X]} in
{drain[_F]} {0(_X)} ({fill[_F]} {10(_X)} {_X >< _Y})

%=> {55(_X)}
