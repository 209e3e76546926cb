% This is true, so a trace into the box finds no argument that breaks it.
type option<'a> = None | Some('a);
type t = A | B;
type p(_Y,_X) = {P(A,A,_Y,_X)} | {P(B,B,_Y,_X)};
let f (x : t) : option<p> = Some {P(x,x,_Y,_X)};

%=> error unproved
