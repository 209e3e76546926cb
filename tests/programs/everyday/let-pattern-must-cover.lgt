import "std/list";

let head (xs : list<int>) : int = let x :: _ = xs in x;

%=> error inexhaustive
