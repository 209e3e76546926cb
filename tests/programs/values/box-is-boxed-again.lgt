let keep p = case p of (a, b) -> (\u. if u then a else (b, a)) in
let f = keep ({A(_Y, _X)}, 1) in
(f True, f False)

%=> {Pair({A(_Y, _X)}, Pair(1, {A(_Y, _X)}), _X)}
