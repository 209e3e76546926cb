import "imported/stack";

let f (s : secret) = helper s.code;

%=> error scope
%=> says the type `secret` is not declared
%=> says the variable `helper` is not defined
%=> says it is private to
%=> says no constructor has a field `code`
