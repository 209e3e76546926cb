% Trees pass through options, pairs, records, lists and polymorphic functions.
import "std/dlist";
import "std/list";
type tree(_L, _R, _X) = {Leaf(int, _L, _R, _X)} | {nu _M. Node(tree(_L, _M), tree(_M, _R), _X)};
let leaf n : tree = {Leaf(n, _L, _R, _X)};
let join (a : tree) (b : tree) : tree = {nu _M. Node(a[_L, _M], b[_M, _R], _X)};
let split (t : tree) = case t of {nu _M. Node(l[_L, _M], r[_M, _R], _X)} -> Some (l, r) | _ -> None;
let swap t = case split t of Some (a, b) -> join b a | None -> t;
let id x = x;
let twice f x = f (f x);
let rec size (t : tree) = case split t of Some (a, b) -> size a + size b | None -> 1;
let trees = list_map leaf [1, 2, 3];
let all = list_fold join (leaf 0) trees;
let _ = Log (swap all);
let _ = Log (id all);
let _ = Log (twice swap all);
let _ = Log (list_map size (list_map (\t. join t t) trees));
let _ = Log (list_fold (\acc x. {acc[Cons(x, _Y), _X]}) {_X >< _Y} [1, 2, 3]);
let first (o : option<tree>) : int = case o of Some t -> (case t of {Leaf(n, _L, _R, _X)} -> n | _ -> 0) | None -> -1;
let _ = Log (first (Some (leaf 5)));
let grow (o : option<tree>) : tree = case o of Some t -> {nu _M. Node(t[_L, _M], t[_M, _R], _X)} | None -> leaf 1;
let _ = Log (grow (Some (leaf 5)));
let (p, q) = (leaf 1, leaf 2);
let _ = Log (join p q);
type rec2 = R(t : tree, n : int);
let r = R (t = leaf 7, n = 1);
let _ = Log (r.t);
let _ = Log ((r with t = join r.t r.t));
let pick c (a : tree) = if c then id a else leaf 2;
let _ = Log (pick True (leaf 9));
let rec build n = if n = 0 then (leaf 0, 0) else let (t, k) = build (n - 1) in (join t (leaf n), k + 1);
let _ = Log (build 2);
id (leaf 3)

%=> > {nu _A _B _C. Node(Leaf(3, _L, _A), Node(Node(Leaf(0, _A, _B), Leaf(1, _B, _C)), Leaf(2, _C, _R)), _X)}
%=> > {nu _A _B _C. Node(Node(Node(Leaf(0, _L, _A), Leaf(1, _A, _B)), Leaf(2, _B, _C)), Leaf(3, _C, _R), _X)}
%=> > {nu _A _B _C. Node(Node(Node(Leaf(0, _L, _A), Leaf(1, _A, _B)), Leaf(2, _B, _C)), Leaf(3, _C, _R), _X)}
%=> > {Cons(2, Cons(2, Cons(2, Nil)), _X)}
%=> > {Cons(1, Cons(2, Cons(3, _Y)), _X)}
%=> > {5(_X)}
%=> > {nu _A. Node(Leaf(5, _L, _A), Leaf(5, _A, _R), _X)}
%=> > {nu _A. Node(Leaf(1, _L, _A), Leaf(2, _A, _R), _X)}
%=> > {Leaf(7, _L, _R, _X)}
%=> > {R({nu _A. Node(Leaf(7, _L, _A), Leaf(7, _A, _R), _X)}, 1, _X)}
%=> > {Leaf(9, _L, _R, _X)}
%=> > {Pair({nu _A _B. Node(Node(Leaf(0, _L, _A), Leaf(1, _A, _B)), Leaf(2, _B, _R), _X)}, 2, _X)}
%=> {Leaf(3, _L, _R, _X)}
