type t = A | B;
type only_b = B;

let f (x : t) : only_b = case x of A when 1 > 2 -> B | otherwise -> x;

f A

%=> error refuted
