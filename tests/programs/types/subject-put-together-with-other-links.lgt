% The template is the subject again, and has two links where one is needed.
type t(_Y,_X) = {A(int,_Y,_X)};
let f (v : t) = case v of {A(n,_Y,_X)} -> let x : int = {A(n,_Y,_X)} in x;

%=> error links
