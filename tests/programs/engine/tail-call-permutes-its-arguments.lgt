% Two cycles of moves, and an argument that keeps its own link names.
let rec turn n a[_X] b[_X] c[_X] d e =
  if n = 0 then let shown = {Log} d in {T(a, b, c, _X)} else turn (n - 1) b c a e d;
turn 5 {A(1, _X)} {B(_X)} 3 {D(_P, _Q)} {E}

%=> > {E}
%=> {T(3, A(1), B, _X)}
