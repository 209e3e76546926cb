% No declared type fits, so the body's own type is made recursive.
let rec build (n : int) = if n = 0 then Stop else let rest = build (n - 1) in {Go(n, rest, _X)};
case build 2 of {Stop(_X)} -> 0 | {Go(n, rest, _X)} -> n

%=> {2(_X)}
