1.0 = 1

%=> error runtime
