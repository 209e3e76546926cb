case [1, 2] of x :: rest when {Log} (x > 1) -> 1 | _ -> 0

%=> > {False(_X)}
%=> {0(_X)}
