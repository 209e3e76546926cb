% Build a search tree of depth n, then look up every key from 0 to 2^n.
power(0, 1) :- !.
power(I, Power) :- J is I - 1, power(J, Half), Power is 2 * Half.

build(0, _, tip) :- !.
build(Depth, Low, bin(Left, Key, Right)) :-
    Below is Depth - 1,
    power(Below, Half),
    Key is Low + Half,
    build(Below, Low, Left),
    build(Below, Key, Right).

count(tip, _, 0).
count(bin(Left, Key, Right), K, Count) :-
    (   K < Key -> count(Left, K, Count)
    ;   K =:= Key -> Count = 1
    ;   count(Right, K, Count)
    ).

every(K, _, Found, Found) :- K < 0, !.
every(K, Tree, Found0, Found) :-
    count(Tree, K, Count),
    Found1 is Found0 + Count,
    J is K - 1,
    every(J, Tree, Found1, Found).

run(N, Found) :- build(N, 0, Tree), power(N, Most), every(Most, Tree, 0, Found).

main([Argument]) :-
    atom_number(Argument, N),
    run(N, Result),
    writeln(Result).

:- initialization(main, main).
