% A pattern for what a box holds is tested like a guard.
type option<'a> = None | Some('a);
type a(_Y,_X) = {A(_Y,_X)}; type b(_Y,_X) = {B(_Y,_X)}; type ab(_Y,_X) = {a(_Y,_X)} | {b(_Y,_X)};
let f (o : option<ab>) : int = case o of | None -> 0 | Some {A(_Y,_X)} -> 1 | Some {B(_Y,_X)} -> 2;

%=> error inexhaustive
%=> says covers nothing
