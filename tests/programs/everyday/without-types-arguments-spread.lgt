(Some (1, 2), Some ((1, 2)))

%=> {Pair(Some(1, 2), Some(Pair(1, 2)), _X)}
