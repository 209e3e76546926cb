let id x = x;

id -1

%=> error runtime
%=> says a negative argument needs parentheses
