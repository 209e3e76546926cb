% This is true, since there is nothing for `Some` to hold.
type option<'a> = None | Some('a);
type no(_Y,_X) = {A(no(_Y),_X)};
type n = None;
let f (o : option<no>) : n = o;

%=> error unproved
