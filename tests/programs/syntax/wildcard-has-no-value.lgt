let _ = 1;
{Cons(1, _, _X)}

%=> error scope
%=> says `_` has no value
