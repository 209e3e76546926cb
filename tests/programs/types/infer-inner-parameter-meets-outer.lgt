% `y` reaches the argument of `g`, so `inner` is not polymorphic in it.
let compose f g x = f (g x);
let outer g (v : int) = let inner y = compose g (\u. y) 0 in inner v;
outer (\n. n + 1) 2

%=> {3(_X)}
