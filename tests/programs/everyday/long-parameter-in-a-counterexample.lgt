% A parameter that is a pattern is called by the start of its text.
let f (width : int,
       height : int) : string = width;

%=> refuted
%=> says (width : int,…) = {Pair(0, 0, _X)}
