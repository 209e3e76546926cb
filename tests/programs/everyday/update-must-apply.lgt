type shape = Dot | Rect(w : int, h : int);

let widen (s : shape) : shape = (s with w = 1);

%=> error inexhaustive
