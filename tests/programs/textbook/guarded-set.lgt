% A leaf-linked tree of any keys, closed inside a value with one link. It takes its order as a
% function, chooses by guards, and returns a tuple.
type tree<'k>(_L, _R, _X) =
  | {Leaf('k, _L, _R, _X)}
  | {nu _M. Node('k, tree<'k>(_L, _M), tree<'k>(_M, _R), _X)};
type set<'k>(_X) = {Empty(_X)} | {nu _L _R. Set(tree<'k>(_L, _R), _L, _R, _X)};

let n[_X] = {100(_X)};
let key_of i = i * 2654435761 mod 4294967296;

let rec insert (less : 'k -> 'k -> bool) (key : 'k) (t : tree<'k>) : tree<'k> =
  case t of
  | {Leaf(k, _L, _R, _X)} when less key k -> {nu _M. Node(k, Leaf(key, _L, _M), Leaf(k, _M, _R), _X)}
  | {Leaf(k, _L, _R, _X)} -> {nu _M. Node(key, Leaf(k, _L, _M), Leaf(key, _M, _R), _X)}
  | {nu _M. Node(k, l[_L, _M], r[_M, _R], _X)} when less key k ->
      let l[_L, _R, _X] = insert less key {l[_L, _R, _X]} in {nu _M. Node(k, l[_L, _M], r[_M, _R], _X)}
  | {nu _M. Node(k, l[_L, _M], r[_M, _R], _X)} ->
      let r[_L, _R, _X] = insert less key {r[_L, _R, _X]} in {nu _M. Node(k, l[_L, _M], r[_M, _R], _X)};

let rec split_least (t : tree<'k>) : 'k * tree<'k> =
  case t of
  | {Leaf(k, _L, _R, _X)} -> (k, t)
  | {nu _M. Node(k, Leaf(j, _L, _M), r[_M, _R], _X)} -> (j, {r[_L, _R, _X]})
  | {nu _M. Node(k, l[_L, _M], r[_M, _R], _X)} ->
      let (least, rest) = split_least {l[_L, _R, _X]} in
      let l[_L, _R, _X] = rest in
      (least, {nu _M. Node(k, l[_L, _M], r[_M, _R], _X)});

let add (key : int) (s : set<int>) : set<int> =
  case s of
  | {Empty(_X)} -> {nu _L _R. Set(Leaf(key, _L, _R), _L, _R, _X)}
  | {nu _L _R. Set(t[_L, _R], _L, _R, _X)} ->
      let t[_L, _R, _X] = insert (\a b. a < b) key {t[_L, _R, _X]} in {nu _L _R. Set(t[_L, _R], _L, _R, _X)};

let rec fill (i : int) (s : set<int>) : set<int> = if i > n then s else fill (i + 1) (add (key_of i) s);

let rec ascents (i : int) (last : int) (t : tree<int>) : int =
  if i = 0 then 0
  else let (least, rest) = split_least t in (if least > last then 1 else 0) + ascents (i - 1) least rest;

case fill 1 {Empty(_X)} of
| {Empty(_X)} -> 0
| {nu _L _R. Set(t[_L, _R], _L, _R, _X)} -> ascents n 0 {t[_L, _R, _X]}

%=> {100(_X)}
