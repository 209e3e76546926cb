% A function inside data takes its parameter's type from its place.
type test(_X) = {Test((bool -> bool), _X)};
let t : test = {Test((\b. b), _X)};
case t of {Test(f, _X)} -> f True

%=> {True(_X)}
