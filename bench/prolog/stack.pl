% Push n integers on a list, then pop them all.
fill(0, Stack, Stack) :- !.
fill(I, Stack0, Stack) :- J is I - 1, fill(J, [I|Stack0], Stack).

drain([], Sum, Sum).
drain([Top|Rest], Sum0, Sum) :- Sum1 is Sum0 + Top, drain(Rest, Sum1, Sum).

run(N, Sum) :- fill(N, [], Stack), drain(Stack, 0, Sum).

main([Argument]) :-
    atom_number(Argument, N),
    run(N, Result),
    writeln(Result).

:- initialization(main, main).
