let f x = Some ((x, 2)) in
case f 1 of Some ((0, _)) -> 0 | None -> 1

%=> error runtime
%=> says no arm of this case takes {Some(Pair(1, 2), _X)}
