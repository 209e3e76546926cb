% The first marker needs no search of the list. The second joins a list that already has one.
let rec upto i[_X] xs[_Y, _X] = if i = 0 then xs else upto (i - 1) {Cons(i, xs[_Y], _X)};
let mark xs[_Y, _X] = {Mark(_X), xs[_Y, _X]};
let rec count n xs[_Y, _X] =
  case xs of {nu _A. Mark(_A), r[_A, _Y, _X]} -> count (n + 1) {nu _A. r[_A, _Y, _X]} | otherwise -> n;
let first[_Y, _X] = mark (upto 40 {_X >< _Y});
let inside[_X] = {Box(Box(Mark), _X)};
count 0 (mark {Cons(inside, first[_Y], _X)})

%=> {3(_X)}
