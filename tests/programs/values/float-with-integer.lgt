1.5 + 1

%=> error runtime
%=> says cannot combine an integer with a float
