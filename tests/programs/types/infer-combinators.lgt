% The usual polymorphic functions.
type unit(_X) = {Unit(_X)};
let id x = x;
let const x y = x;
let twice f x = f (f x);
let compose f g x = f (g x);
let flip f x y = f y x;
let minus a b = a - b;
if id True then twice (compose (flip minus 1) id) (const 10 "ignored") else id 0

%=> {8(_X)}
