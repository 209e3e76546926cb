% The subject is not `d` itself, and the arm takes its other value.
type option<'a> = None | Some('a);
type a(_Y,_X) = {A(_Y,_X)}; type ab(_Y,_X) = {a(_Y,_X)} | {A(_X,_Y)};
let g (o : option<ab>) : a = case o of | Some d -> (case {d[_X,_Y]} of {A(_Y,_X)} -> d | _ -> {A(_Y,_X)}) | _ -> {A(_Y,_X)};

%=> error refuted
