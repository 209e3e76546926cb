% Each arm knows what the box of its subject holds.
type option<'a> = None | Some('a);
type a(_Y,_X) = {A(_Y,_X)}; type ab(_Y,_X) = {a(_Y,_X)} | {A(_X,_Y)};
let g (o : option<ab>) : a = case o of | Some d -> (case d of {A(_X,_Y)} -> {d[_X,_Y]} | _ -> d) | _ -> {A(_Y,_X)};
(g (Some {A(_X,_Y)}), g (Some {A(_Y,_X)}))

%=> {Pair({A(_Y, _X)}, {A(_Y, _X)}, _X)}
