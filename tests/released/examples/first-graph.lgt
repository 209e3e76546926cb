% A value is a graph: atoms, joined by links. This one is a ring of three corners.
% `nu` makes a link local. The others, here _X, are free: they are the graph's handles.
% An atom written in place of a link is joined there by one more link, its last.
let triangle = {nu _A _B. Corner("red", _A, _X), Corner("green", _B, _A), Corner("blue", _X, _B)};

% A pattern takes a graph apart, and the context `rest` stands for all that is left.
% This puts a fourth corner after the first.
case triangle of
| {nu _Next. Corner(colour, _Next, _X), rest[_X, _Next]} ->
    {nu _Next. Corner(colour, Corner("yellow", _Next), _X), rest[_X, _Next]}
| otherwise -> triangle

%=> {Corner("red", Corner("yellow", Corner("green", Corner("blue", _X))), _X)}
