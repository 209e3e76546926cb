% A `;` ends an `if`, but not the body of a `let` or of an arm.
(if True then Log 1 else Log 0;
 let x = 2 in
 Log x;
 case x of 2 -> Log 3; x | _ -> Log 4; 0)

%=> > {1(_X)}
%=> > {2(_X)}
%=> > {3(_X)}
%=> {2(_X)}
