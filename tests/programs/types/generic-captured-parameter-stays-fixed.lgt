% The inner function is not polymorphic in the outer one's parameter.
let cast (x : 'a) : int = let get (y : 'a) : 'a = x in get 1;

%=> refuted
