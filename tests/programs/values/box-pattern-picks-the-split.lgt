case {Slot({A}, 1, _X), Slot({B}, 2, _X), Slot({C}, 3, _X)} of
| {Slot({B}, n, _X), rest[_X]} -> n
| otherwise -> 0

%=> {2(_X)}
