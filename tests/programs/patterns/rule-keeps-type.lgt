% A rotation keeps a leaf-linked tree, wherever it applies.
type leaves(_L, _R, _X) =
    {Leaf(int, _L, _R, _X)}
  | {nu _Y. Node(leaves(_L, _Y), leaves(_Y, _R), _X)};

rule rotate : leaves {Node(Node(_A, _B), _C, _P)} -> {Node(_A, Node(_B, _C), _P)};

%=> accepted
