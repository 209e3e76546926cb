Red = Green

%=> error runtime
%=> says other graphs are told apart with `case`
