% Two copies of one list have an even number of cells.
type cells(_Y, _X) = {_X >< _Y} | {Cell(cells(_Y), _X)};
type even(_Y, _X) = {_X >< _Y} | {Cell(Cell(even(_Y)), _X)};

let double (x : cells) : even = {x[x[_Y], _X]};
%=> accepted
