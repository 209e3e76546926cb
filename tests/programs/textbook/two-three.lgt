% A B+ tree of order three, whose leaves are linked both ways. Nodes split on the way up, and the
% version before each insertion stays in use.
type tree(_P, _L, _R, _N, _X) =
  | {Leaf(int, _P, _L, _R, _N, _X)}
  | {nu _A _B. Two(tree(_P, _L, _A, _B), int, tree(_B, _A, _R, _N), _X)}
  | {nu _A _B _C _D. Three(tree(_P, _L, _A, _B), int, tree(_B, _A, _C, _D), int, tree(_D, _C, _R, _N), _X)};
type grown(_P, _L, _R, _N, _X) =
  | {Same(tree(_P, _L, _R, _N), _X)}
  | {nu _A _B. Split(tree(_P, _L, _A, _B), int, tree(_B, _A, _R, _N), _X)};

let n[_X] = {100(_X)};

let rec append (key : int) (t : tree) : grown =
  case t of
  | {Leaf(k, _P, _L, _R, _N, _X)} ->
      {nu _A _B. Split(Leaf(k, _P, _L, _A, _B), key, Leaf(key, _B, _A, _R, _N), _X)}
  | {nu _A _B. Two(a[_P, _L, _A, _B], k, b[_B, _A, _R, _N], _X)} ->
      (case append key {b[_P, _L, _R, _N, _X]} of
      | {Same(b[_P, _L, _R, _N], _X)} -> {nu _A _B. Same(Two(a[_P, _L, _A, _B], k, b[_B, _A, _R, _N]), _X)}
      | {nu _C _D. Split(b[_P, _L, _C, _D], j, c[_D, _C, _R, _N], _X)} ->
          {nu _A _B _C _D. Same(Three(a[_P, _L, _A, _B], k, b[_B, _A, _C, _D], j, c[_D, _C, _R, _N]), _X)})
  | {nu _A _B _C _D. Three(a[_P, _L, _A, _B], k, b[_B, _A, _C, _D], j, c[_D, _C, _R, _N], _X)} ->
      (case append key {c[_P, _L, _R, _N, _X]} of
      | {Same(c[_P, _L, _R, _N], _X)} ->
          {nu _A _B _C _D. Same(Three(a[_P, _L, _A, _B], k, b[_B, _A, _C, _D], j, c[_D, _C, _R, _N]), _X)}
      | {nu _E _F. Split(c[_P, _L, _E, _F], i, d[_F, _E, _R, _N], _X)} ->
          {nu _A _B _C _D _E _F. Split(Two(a[_P, _L, _A, _B], k, b[_B, _A, _C, _D]), j, Two(c[_D, _C, _E, _F], i, d[_F, _E, _R, _N]), _X)});

let add (key : int) (t : tree) : tree =
  case append key t of
  | {Same(t[_P, _L, _R, _N], _X)} -> {t[_P, _L, _R, _N, _X]}
  | {nu _A _B. Split(a[_P, _L, _A, _B], k, b[_B, _A, _R, _N], _X)} ->
      {nu _A _B. Two(a[_P, _L, _A, _B], k, b[_B, _A, _R, _N], _X)};

let rec greatest (t : tree) : int =
  case t of
  | {Leaf(k, _P, _L, _R, _N, _X)} -> k
  | {nu _A _B. Two(a[_P, _L, _A, _B], k, b[_B, _A, _R, _N], _X)} -> greatest {b[_P, _L, _R, _N, _X]}
  | {nu _A _B _C _D. Three(a[_P, _L, _A, _B], k, b[_B, _A, _C, _D], j, c[_D, _C, _R, _N], _X)} ->
      greatest {c[_P, _L, _R, _N, _X]};

let rec fill (i : int) (sum : int) (t : tree) : int =
  if i > n then sum else let next = add i t in fill (i + 1) (sum + greatest next - greatest t) next;

fill 1 0 {Leaf(0, _P, _L, _R, _N, _X)}

%=> {100(_X)}
