type flag = Flag(on : bool);

let x = 1 in
(Some (x = 1), Flag (x = 2), Flag (on = x = 1))

%=> {Tuple(Some(True), Flag(False), Flag(True), _X)}
