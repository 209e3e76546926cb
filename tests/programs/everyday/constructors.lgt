% A variable needs no brackets to be an argument, even without types.
let wrap x = Some x;
let node l k r = Node (l, k, r);

node Leaf (wrap (1 + 2)) (Some (Some (-1)))

%=> {Node(Leaf, Some(3), Some(Some(-1)), _X)}
