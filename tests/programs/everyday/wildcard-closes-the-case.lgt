case B of A -> case A of A -> 1 | _ -> 2 | B -> 3

%=> {3(_X)}
