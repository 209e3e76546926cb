let f x = x in
(1, f) = (1, f)

%=> error runtime
%=> says cannot compare functions
