% A threaded treap. Its rotations look two nodes deep, where several ports share each link.
type tree(_P, _S, _X) = {Threads(_P, _S, _X)} | {Node(int, tree(_P, _X), tree(_X, _S), _X)};

let n[_X] = {100(_X)};
let rank key = key * 2654435761 mod 4294967296;

let lift (t : tree) : tree =
  case t of
  | {nu _C. Node(k, _C, c[_X, _S], _X), Node(j, a[_P, _C], b[_C, _X], _C)} when rank j > rank k ->
      {nu _C. Node(j, a[_P, _X], _C, _X), Node(k, b[_X, _C], c[_C, _S], _C)}
  | {nu _C. Node(k, a[_P, _X], _C, _X), Node(j, b[_X, _C], c[_C, _S], _C)} when rank j > rank k ->
      {nu _C. Node(j, _C, c[_X, _S], _X), Node(k, a[_P, _C], b[_C, _X], _C)}
  | otherwise -> t;

let rec insert (key : int) (t : tree) : tree =
  case t of
  | {Threads(_P, _S, _X)} -> {Node(key, Threads(_P, _X), Threads(_X, _S), _X)}
  | {Node(k, l[_P, _X], r[_X, _S], _X)} ->
      if key < k then let l[_P, _S, _X] = insert key {l[_P, _S, _X]} in lift {Node(k, l[_P, _X], r[_X, _S], _X)}
      else let r[_P, _S, _X] = insert key {r[_P, _S, _X]} in lift {Node(k, l[_P, _X], r[_X, _S], _X)};

let rec depths (depth : int) (t : tree) : int =
  case t of
  | {Threads(_P, _S, _X)} -> 0
  | {Node(_, l[_P, _X], r[_X, _S], _X)} -> depth + depths (depth + 1) {l[_P, _S, _X]} + depths (depth + 1) {r[_P, _S, _X]};

let rec fill (i : int) (t : tree) : tree = if i > n then t else fill (i + 1) (insert i t);

depths 1 (fill 1 {Threads(_P, _S, _X)})

%=> {604(_X)}
