% Each result passes through the other function.
type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};
let rec even n = case n of {Zero(_X)} -> True | {Succ(m, _X)} -> odd m
and odd n = case n of {Zero(_X)} -> False | {Succ(m, _X)} -> even m;
even {Succ(Succ(Zero), _X)}

%=> {True(_X)}
