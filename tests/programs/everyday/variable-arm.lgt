% It takes any links, and the subject is evaluated once.
case Log {A(_Y, _Z)} of None -> None | other -> other

%=> > {A(_Y, _Z)}
%=> {A(_Y, _Z)}
