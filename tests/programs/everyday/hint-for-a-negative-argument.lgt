let double (n : int) : int = n * 2;

double -1

%=> error type
%=> says needs parentheses: `double (-1)`
