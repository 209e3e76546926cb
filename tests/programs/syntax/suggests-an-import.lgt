let same (xs : dlist<int>) = xs;

%=> error scope
%=> says import "std/dlist"
