% What floats belongs to the whole graph, not to the part that it came with.
let a = {A(_X), Dust} in
(a, B) = (A, {B(_X), Dust})

%=> {True(_X)}
