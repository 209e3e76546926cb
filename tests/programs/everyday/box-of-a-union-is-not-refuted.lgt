% This is true, though neither box type of `e` holds all of `ab`.
type option<'a> = None | Some('a);
type a(_Y,_X) = {A(_Y,_X)}; type b(_Y,_X) = {B(_Y,_X)}; type ab(_Y,_X) = {a(_Y,_X)} | {b(_Y,_X)};
type e(_X) = {option<a>(_X)} | {option<b>(_X)};
let f (o : option<ab>) : e = o;

%=> error unproved
