% The first split may give the floating atom to either variable; only one way satisfies each guard.
let p = {Pair(A, B, _X), Dust} in
((case p of (a, b) when a = A -> b | _ -> 0) = {B(_X), Dust}, (case p of (a, b) when b = B -> a | _ -> 0) = {A(_X), Dust})

%=> {Pair(True, True, _X)}
