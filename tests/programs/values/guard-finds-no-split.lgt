case {N(1), N(2)} of {N(a), rest} when a > 2 -> a

%=> error runtime
%=> says no arm
