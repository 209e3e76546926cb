import "std/string";

case string_words "a b c" of {rest[Cons("c", Nil), _X]} -> 1 | otherwise -> 0
%=> {1(_X)}
