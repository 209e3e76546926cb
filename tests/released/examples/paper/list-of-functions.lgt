% Functions are atoms, so a production can ask for one (section 4.2 of the paper).
type nat(_X) = {Zero(_X)} | {Succ(nat, _X)};
type nodes(_Y, _X) = {_X >< _Y} | {Cons((nat -> nat), nodes(_Y), _X)};

let succ (n : nat) : nat = {Succ(n, _X)};

let rec apply_all (functions : nodes) (n : nat) : nat =
  case functions of
  | {_X >< _Y} -> n
  | {Cons(f, rest[_Y], _X)} -> apply_all {rest[_Y, _X]} (f n);

apply_all {Cons(succ, Cons(succ, _Y), _X)} {Zero(_X)}

%=> {Succ(Succ(Zero), _X)}
