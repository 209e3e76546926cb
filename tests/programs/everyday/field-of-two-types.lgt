type person = Person(name : string, age : int);
type file = File(size : int, name : int);

let p = Person ("Ada", 36) in
let f = File (1, 2) in
(p.name, f.name + 1, (f with name = 5))

%=> {Tuple("Ada", 3, File(1, 5), _X)}
