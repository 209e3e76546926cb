let n = 5 in
case [{(\x. x + n)}] of [f] -> f 1 | _ -> 0

%=> {6(_X)}
