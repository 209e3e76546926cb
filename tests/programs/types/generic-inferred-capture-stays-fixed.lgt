% Nor where both are inferred.
type unit(_X) = {Unit(_X)};
let first x = let get y = x in get 0;
first True + 1

%=> error type
