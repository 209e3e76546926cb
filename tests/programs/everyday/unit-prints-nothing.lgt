let show (n : int) : unit = (Log n; ());

(show 1; show 2)

%=> > {1(_X)}
%=> > {2(_X)}
