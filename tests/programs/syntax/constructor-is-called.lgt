let make = Some in make 3

%=> error runtime
%=> says a constructor takes arguments only where it is named, as in `Some (1, 2)`
