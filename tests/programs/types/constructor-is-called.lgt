type option = {None(_X)} | {Some(int, _X)};

Some 3

%=> error type
%=> says a constructor takes its arguments in a graph, as in `{Some(1, _X)}`
