type odd = {int(_X)} | {float(_X)} | {nu _A. 7(_A, _X)};

let same (a : odd) (b : odd) : bool = a = b;

(same 1 1.0, same {nu _A. 7(_A, _X)} 7, same 2.0 2.0)

%=> {Tuple(False, True, True, _X)}
