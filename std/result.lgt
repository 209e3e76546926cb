% The outcome of something that can go wrong: a value, or the cause of the failure.
type result<'a, 'e> = Ok('a) | Error('e);

% The value, or `default`. O(1).
let result_or (default : 'a) (result : result<'a, 'e>) : 'a =
  case result of
  | Ok value -> value
  | Error _ -> default;

% Applies f to the value, if there is one. O(1).
let result_map (f : 'a -> 'b) (result : result<'a, 'e>) : result<'b, 'e> =
  case result of
  | Ok value -> Ok (f value)
  | Error cause -> Error cause;

% Goes on with a step that can fail too, unless the first has failed. O(1).
let result_then (result : result<'a, 'e>) (next : 'a -> result<'b, 'e>) : result<'b, 'e> =
  case result of
  | Ok value -> next value
  | Error cause -> Error cause;
