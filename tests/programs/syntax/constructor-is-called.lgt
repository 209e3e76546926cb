Some 3

%=> error runtime
%=> says a constructor takes its arguments in a graph, as in `{Some(1, _X)}`
