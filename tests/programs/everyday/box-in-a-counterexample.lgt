% The least value of `ab` is no counterexample.
type dl<'a>(_Y, _X) = {_X >< _Y} | {Cons('a, dl<'a>(_Y), _X)};
type option<'a> = None | Some('a);
type a(_Y,_X) = {A(_Y,_X)}; type ab(_Y,_X) = {a(_Y,_X)} | {B(int,_Y,_X)};
let f (o : dl<ab>) : option<dl<a>> = Some o;

%=> refuted
%=> says o = {Cons({B(0, _Y, _X)}, _Y, _X)}
