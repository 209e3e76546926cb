% Every production needs another value.
type endless(_X) = {Next(endless, _X)};
0

%=> {0(_X)}
%=> says the type `endless` has no values
