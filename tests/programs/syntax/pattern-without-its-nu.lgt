case {Box(1, _X)} of {Box(_V, _X), v[_V]} -> v

%=> error runtime
%=> says that of arm 1 also has _V
