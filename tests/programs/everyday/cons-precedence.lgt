1 + 2 :: 3 * 4 :: [5]

%=> {Cons(3, Cons(12, Cons(5, Nil)), _X)}
