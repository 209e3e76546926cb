case {B} of
| {A} -> case {A} of {B} -> 1 | otherwise -> 2
| {B} -> 3
| otherwise -> 4

%=> {3(_X)}
