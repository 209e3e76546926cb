% Insert n scattered keys into a red-black tree, then add up each key and its depth.
balance_left(red(red(A, X, B), Y, C), K, R, red(black(A, X, B), Y, black(C, K, R))) :- !.
balance_left(red(A, X, red(B, Y, C)), K, R, red(black(A, X, B), Y, black(C, K, R))) :- !.
balance_left(L, K, R, black(L, K, R)).

balance_right(red(red(B, Y, C), Z, D), K, L, red(black(L, K, B), Y, black(C, Z, D))) :- !.
balance_right(red(B, Y, red(C, Z, D)), K, L, red(black(L, K, B), Y, black(C, Z, D))) :- !.
balance_right(R, K, L, black(L, K, R)).

add(tip, Key, red(tip, Key, tip)).
add(black(L, K, R), Key, Tree) :-
    (   Key < K -> add(L, Key, Grown), balance_left(Grown, K, R, Tree)
    ;   Key > K -> add(R, Key, Grown), balance_right(Grown, K, L, Tree)
    ;   Tree = black(L, K, R)
    ).
add(red(L, K, R), Key, Tree) :-
    (   Key < K -> Tree = red(Grown, K, R), add(L, Key, Grown)
    ;   Key > K -> Tree = red(L, K, Grown), add(R, Key, Grown)
    ;   Tree = red(L, K, R)
    ).

blacken(red(L, K, R), black(L, K, R)) :- !.
blacken(Tree, Tree).

fill(0, _, Tree, Tree) :- !.
fill(I, Key, Tree0, Tree) :-
    add(Tree0, Key, Grown),
    blacken(Grown, Tree1),
    J is I - 1,
    Next is Key * 48271 mod 2147483647,
    fill(J, Next, Tree1, Tree).

total(tip, _, 0).
total(black(L, K, R), Depth, Total) :- total(red(L, K, R), Depth, Total).
total(red(L, K, R), Depth, Total) :-
    Below is Depth + 1,
    total(L, Below, A),
    total(R, Below, B),
    Total is A + K + Depth + B.

run(N, Total) :- fill(N, 1, tip, Tree), total(Tree, 0, Total).

main([Argument]) :-
    atom_number(Argument, N),
    run(N, Result),
    writeln(Result).

:- initialization(main, main).
