% While 'b is opaque `q` has no value, so nothing says what the function returns.
let first (v : 'b) : int = case v of L q -> (let get (_ : int) = q in get 0) | _ -> 0;
first (L 1)

%=> error type
%=> says write its result type
