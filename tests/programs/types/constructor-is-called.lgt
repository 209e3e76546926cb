type option = {None(_X)} | {Some(int, _X)};

(Some) 3

%=> error type
%=> says a constructor takes arguments only where it is named, as in `Some (1, 2)`
