type value = Number(int) | Text(string);
type either = {int(_X)} | {string(_X)};

let sort (p : either * int) : value =
  case p of ((n : int), _) -> Number n | (s : string, _) -> Text s;

(sort (1, 0), sort ("a", 0))

%=> {Pair(Number(1), Text("a"), _X)}
