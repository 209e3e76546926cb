% Two lists of one type need not have the same length.
type cells(_Y, _X) = {_X >< _Y} | {Cell(cells(_Y), _X)};
type even(_Y, _X) = {_X >< _Y} | {Cell(Cell(even(_Y)), _X)};

let join (x : cells) (y : cells) : even = {x[y[_Y], _X]};
%=> refuted
