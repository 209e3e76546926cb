% In each branch the variable is one truth value.
type yes(_X) = {True(_X)};
let keep (b : bool) : yes = if b then b else True;

%=> accepted
