let name x = case x of 0.5 -> Half | -0.0 -> Minus | 2e100 -> Huge | _ -> Other in
(name (1.0 / 2.0), name (-0.0), name 0.0, name (1e100 + 1e100), name 3e100, name 0)

%=> {Tuple(Half, Minus, Other, Huge, Other, Other, _X)}
