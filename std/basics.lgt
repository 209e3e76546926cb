% Options, pairs and orders, which the other modules share.
type option<'a> = None | Some('a);

type pair<'a, 'b> = Pair('a, 'b);

% The value in the option, or `default`. O(1).
let option_or (default : 'a) (option : option<'a>) : 'a =
  case option of
  | None -> default
  | Some value -> value;

% O(1).
let first (a : 'a, _ : 'b) : 'a = a;

% O(1).
let second (_ : 'a, b : 'b) : 'b = b;

% O(1).
let not (truth : bool) : bool = if truth then False else True;

% -1, 0 or 1, as a is less than, equal to or greater than b. O(1).
let int_compare (a : int) (b : int) : int = if a < b then -1 else if a = b then 0 else 1;

% The same for strings, by their bytes. O(1).
let string_compare (a : string) (b : string) : int = if a < b then -1 else if a = b then 0 else 1;
