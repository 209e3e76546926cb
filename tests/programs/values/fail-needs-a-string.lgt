fail 1

%=> error runtime
%=> says takes a string
