"a" ++ 1
%=> error runtime
