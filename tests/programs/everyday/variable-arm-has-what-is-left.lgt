type shape = Dot | Line(int) | Rect(int, int);
type flat = Dot | Line(int);

let flatten (s : shape) : flat = case s of Rect _ -> Dot | rest -> rest;

(flatten (Rect (1, 2)), flatten (Line 3))

%=> {Pair(Dot, Line(3), _X)}
