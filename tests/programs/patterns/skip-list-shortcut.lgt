% Any cell of the slow lane of a skip list may go.
type skip(_Y, _X) = {_X >< _Y} | {Next(int, skip(_Y), _X)};
type forks(_Y, _X) = {_X >< _Y} | {nu _Z. Fork(_Z, skip(_Z), _X), forks(_Y, _Z)};

let thin (xs : forks) : forks =
  case xs of
  | {nu _A _B. Next(v, _A, _B), rest[_A, _B, _Y, _X]} -> {nu _A _B. _A >< _B, rest[_A, _B, _Y, _X]}
  | otherwise -> xs;

%=> accepted
