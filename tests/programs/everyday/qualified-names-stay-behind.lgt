import "imported/stack" as Stack;

list_length empty

%=> error scope
%=> says the variable `list_length` is not defined
%=> says did you mean `Stack.empty`?
