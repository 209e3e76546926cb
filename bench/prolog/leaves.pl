% Build a leaf-linked tree of depth n, then walk its leaves, adding them up and raising each by one.

% build(Depth, Root, FirstLeaf, LeafAfterTheLast)
build(0, Leaf, Leaf, Next) :- !, Leaf = leaf(1, Next).
build(Depth, node(Left, Right), First, Next) :-
    Below is Depth - 1,
    build(Below, Left, First, Middle),
    build(Below, Right, Middle, Next).

walk(none, Sum, Sum) :- !.
walk(Leaf, Sum0, Sum) :-
    Leaf = leaf(Value, Next),
    Sum1 is Sum0 + Value,
    Raised is Value + 1,
    setarg(1, Leaf, Raised),
    walk(Next, Sum1, Sum).

% The last goal keeps the tree in use during the walk.
run(N, Sum) :- build(N, Root, First, none), walk(First, 0, Sum), nonvar(Root).

main([Argument]) :-
    atom_number(Argument, N),
    run(N, Result),
    writeln(Result).

:- initialization(main, main).
