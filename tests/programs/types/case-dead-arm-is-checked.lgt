% Rule Ty-Case checks an arm with its annotations, whether or not it can be taken.
type nodes(_Y, _X) = {_X >< _Y} | {Cons(int, nodes(_Y), _X)};
let f (n : int) : int = case n of {b : bool} -> {Box(b, _X)} | otherwise -> 0;

%=> error type
%=> says although no run comes here
