let (a, b) = 1 in a

%=> error runtime
%=> says this pattern does not match
