% Swapping two subtrees leaves the chain of leaves in the old order.
type leaves(_L, _R, _X) =
    {Leaf(int, _L, _R, _X)}
  | {nu _Y. Node(leaves(_L, _Y), leaves(_Y, _R), _X)};

rule swap : leaves {Node(_A, _B, _P)} -> {Node(_B, _A, _P)};

%=> refuted
