% Parentheses hold a calculation only where they cannot hold a term.
let n[_X] = 3;
let pair a[_X] b[_X] = {Pair(a, b, _X)};
let both xs[_Y, _X] = {xs[Cons((n * 2), _Y), _X]};
let _ = Log {Order((Log 1), (Log 2), (Log 1), _X)};
let _ = Log {Terms((n), ((n)), (A(B)), (-1), (n[]), (("text")), _X)};
let _ = Log {Sums((-n), (-1 + n), ((n + 1) * 2), (7 mod n), (n < 4 && n > 2), _X)};
let _ = Log {Forms((if n = 3 then Yes else No), (let m = n in m), (pair (n) ({In((n - 1), _X)})))};
let _ = Log {Long((n + n + n + n + n + n + n + n + n + n + n + n + n + n + n + n + n),
                  (n + n + n + n + n + n + n + n + n + n + n + n + n + n + n + n + n + 1))};
both {Cons((case n of {3(_X)} -> 1 | otherwise -> 0), _Y, _X)}

%=> > {1(_X)}
%=> > {2(_X)}
%=> > {1(_X)}
%=> > {Order(1, 2, 1, _X)}
%=> > {Terms(3, 3, A(B), -1, 3, "text", _X)}
%=> > {Sums(-3, 2, 8, 1, True, _X)}
%=> > {Forms(Yes, 3, Pair(3, In(2)))}
%=> > {Long(51, 52)}
%=> {Cons(1, Cons(6, _Y), _X)}
