let id x = x;

id Some 1

%=> error runtime
%=> says did you mean `id (Some 1)`?
