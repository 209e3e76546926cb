let sign p = case p of Some n when n < 0 -> Minus | Some n when n > 0 -> Plus | Some _ -> Zero | _ -> p in
(sign (Some (-1)), sign (Some 1), sign (Some 0), sign None)

%=> {Tuple(Minus, Plus, Zero, None, _X)}
