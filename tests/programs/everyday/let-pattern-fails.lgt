let (a, b) = 1 in a

%=> error runtime
