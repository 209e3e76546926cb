% An algebraic data type is a grammar whose graphs have one link (section 4.2 of the paper).
type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};

let rec add (m : nat) (n : nat) : nat =
  case m of
  | {Zero(_X)} -> n
  | {Succ(less, _X)} -> add less {Succ(n, _X)};

add {Succ(Succ(Zero), _X)} {Succ(Zero, _X)}

%=> {Succ(Succ(Succ(Zero)), _X)}
