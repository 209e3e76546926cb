% A deque of integers, as a doubly linked list, for the C program window.c.
% _F is the first cell and _P what comes before it; _L is the last cell and _B what comes after.
type deque(_P, _B, _L, _F) =
  | {_F >< _B, _L >< _P}
  | {nu _S. Cell(int, _P, deque(_S, _B, _L), _S, _F)};

let empty : deque = {_F >< _B, _L >< _P};

let push_front (n : int) (d : deque) : deque =
  {nu _S _N. Cell(n, _P, _N, _S, _F), d[_S, _B, _L, _N]};

let push_back (n : int) (d : deque) : deque =
  {nu _S _N. d[_P, _N, _S, _F], Cell(n, _S, _B, _L, _N)};

% The next four leave an empty deque as it is, or answer 0.

let pop_front (d : deque) : deque =
  case d of
  | {_F >< _B, _L >< _P} -> empty
  | {nu _S _N. Cell(n, _P, _N, _S, _F), rest[_S, _B, _L, _N]} -> rest;

let pop_back (d : deque) : deque =
  case d of
  | {_F >< _B, _L >< _P} -> empty
  | {nu _S _N. rest[_P, _N, _S, _F], Cell(n, _S, _B, _L, _N)} -> rest;

let front (d : deque) : int =
  case d of
  | {_F >< _B, _L >< _P} -> 0
  | {nu _S _N. Cell(n, _P, _N, _S, _F), rest[_S, _B, _L, _N]} -> n;

let back (d : deque) : int =
  case d of
  | {_F >< _B, _L >< _P} -> 0
  | {nu _S _N. rest[_P, _N, _S, _F], Cell(n, _S, _B, _L, _N)} -> n;

back (pop_back (push_back 3 (push_back 2 (push_front 1 empty))))

%=> {2(_X)}
