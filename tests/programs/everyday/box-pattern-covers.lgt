% A box that only names its content always matches.
type nest(_Y, _X) = {In({nest}, _Y, _X)} | {Out(int, _Y, _X)};
let rec depth (n : nest) : int =
  case n of {In({m[_Y, _X]}, _Y, _X)} -> 1 + depth m | {Out(_, _Y, _X)} -> 0;
depth {In({Out(1, _Y, _X)}, _Y, _X)}

%=> {1(_X)}
