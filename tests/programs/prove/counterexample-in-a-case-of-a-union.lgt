% Only the second form of a wide union fails, and only with two cells.
type cells(_Y, _X) = {_X >< _Y} | {Cell(cells(_Y), _X)};
type short(_Y, _X) = {_X >< _Y} | {Cell(_Y, _X)};
type gap(_A, _Y, _X) = {short(_A, _X), _Y >< _Y} | {Mark(cells(_Y), _A, _X)};
type small(_A, _Y, _X) = {short(_A, _X), _Y >< _Y} | {Mark(short(_Y), _A, _X)};

let narrow (x : gap) : small = {x[_A, _Y, _X]};
%=> refuted
%=> says x = {Mark(Cell(Cell(_Y)), _A, _X)}
