let f (n : int) : int = fail n;

1

%=> error type
%=> says the message of `fail`
