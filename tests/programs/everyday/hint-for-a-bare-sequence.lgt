Log 1;
Log 2

%=> error syntax
%=> says a sequence needs parentheses
