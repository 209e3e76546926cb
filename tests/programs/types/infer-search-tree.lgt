% Keys, values and the order are all inferred.
type tree<'k, 'v>(_X) = {Tip(_X)} | {Bin(tree<'k, 'v>, 'k, 'v, tree<'k, 'v>, _X)};
type option<'a>(_X) = {None(_X)} | {Some('a, _X)};
let rec add less k v t = case t of
 | {Tip(_X)} -> {Bin(Tip, k, v, Tip, _X)}
 | {Bin(l, j, w, r, _X)} -> if less k j then let m = add less k v l in {Bin(m, j, w, r, _X)} else let m = add less k v r in {Bin(l, j, w, m, _X)};
let rec find (k : int) t = case t of {Tip(_X)} -> None | {Bin(l, j, w, r, _X)} -> if k = j then {Some(w, _X)} else if k < j then find k l else find k r;
let lt a b = a < b;
find 2 (add lt 2 "b" (add lt 1 "a" Tip))

%=> {Some("b", _X)}
