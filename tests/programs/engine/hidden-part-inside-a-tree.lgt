% The part that no link reaches sits in one field, and only the other field's context can take it.
let lost[_X] = {Nil(_X), Stray};
case {Pair(lost, 2, _X)} of {Pair(Nil, b, _X)} -> b | otherwise -> {No}

%=> {2(_X), Stray}
