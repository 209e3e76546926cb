type path(_A, _B) = {Edge(_A, _B)} | {nu _M. Edge(_A, _M), path(_M, _B)};
type ring = {Mark(_X), path(_X, _X)};

let open (r : ring) : path = case r of {Mark(_X), p[_X, _X] : path} -> {p[_A, _B]};
let again (r : ring) : path = case r of {Mark(_X), p[_X, _X] : path(_X, _X)} -> {p[_A, _B]};
let close (p : path) : ring = {Mark(_X), p[_X, _X]};

again (close (open {nu _M. Mark(_X), Edge(_X, _M), Edge(_M, _X)}))

%=> {nu _M. Edge(_A, _M), Edge(_M, _B)}
