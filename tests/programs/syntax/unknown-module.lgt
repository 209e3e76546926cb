import "std/nothing_of_the_kind";
1

%=> error scope
%=> says the standard library has no module
