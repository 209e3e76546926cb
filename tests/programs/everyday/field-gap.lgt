type shape = Square(w : int) | Dot;
let width (s : shape) = s.w;

%=> error inexhaustive
%=> says not every `shape` has the field `w`
