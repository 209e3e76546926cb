let n = 5 in {Box(n, _X)}

%=> error scope
%=> says name its links where it is bound
