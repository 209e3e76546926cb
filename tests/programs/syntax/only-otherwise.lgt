case Log 1 of otherwise -> 2

%=> > {1(_X)}
%=> {2(_X)}
