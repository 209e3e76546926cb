% Only the values that reach the arm go into the box.
type option<'a> = None | Some('a);
type a(_Y,_X) = {A(_Y,_X)}; type ab(_Y,_X) = {a(_Y,_X)} | {B(int,_Y,_X)};
let f (o : ab) : option<a> = case o of {B(n,_Y,_X)} -> None | _ -> Some o;

%=> accepted
