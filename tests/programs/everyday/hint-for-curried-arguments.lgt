Rect 1 2

%=> error runtime
%=> says all its arguments at once: `Rect (1, 2)`
