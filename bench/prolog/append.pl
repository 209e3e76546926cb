% Append n two-cell difference lists, by turns behind and in front of the result, then sum it.
join(Front-Middle, Middle-Back, Front-Back).

pair(I, [I, 1|Back]-Back).

put(behind, Pair, List, Longer, in_front) :- join(List, Pair, Longer).
put(in_front, Pair, List, Longer, behind) :- join(Pair, List, Longer).

grow(0, _, List, List) :- !.
grow(I, Side, List0, List) :-
    pair(I, Pair),
    put(Side, Pair, List0, List1, Other),
    J is I - 1,
    grow(J, Other, List1, List).

run(N, Sum) :- grow(N, behind, Empty-Empty, List-[]), sum_list(List, Sum).

main([Argument]) :-
    atom_number(Argument, N),
    run(N, Result),
    writeln(Result).

:- initialization(main, main).
