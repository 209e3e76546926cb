type list(_X) = {Nil(_X)} | {Cons(int, list, _X)};

let small (n : int) : list = {Cons((n < 10), Nil, _X)};

%=> refuted
%=> says (n < 10)
