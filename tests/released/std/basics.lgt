% Options, pairs and orders, which the other modules share.
type option<'a>(_X) = {None(_X)} | {Some('a, _X)};

type pair<'a, 'b>(_X) = {Pair('a, 'b, _X)};

% The value in the option, or `default`. O(1).
let option_or (default : 'a) (option : option<'a>) : 'a =
  case option of
  | {None(_X)} -> default
  | {Some(value, _X)} -> value;

% O(1).
let first (pair : pair<'a, 'b>) : 'a = case pair of {Pair(a, _, _X)} -> a;

% O(1).
let second (pair : pair<'a, 'b>) : 'b = case pair of {Pair(_, b, _X)} -> b;

% O(1).
let not (truth : bool) : bool = if truth then {False(_X)} else {True(_X)};

% -1, 0 or 1, as a is less than, equal to or greater than b. O(1).
let int_compare (a : int) (b : int) : int = if a < b then -1 else if a = b then 0 else 1;

% The same for strings, by their bytes. O(1).
let string_compare (a : string) (b : string) : int = if a < b then -1 else if a = b then 0 else 1;
