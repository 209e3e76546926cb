% Push n integers at the back of a difference list, then pop them all from the front.
fill(0, Back, Back) :- !.
fill(I, [I|Rest], Back) :- J is I - 1, fill(J, Rest, Back).

drain([], Sum, Sum).
drain([Head|Rest], Sum0, Sum) :- Sum1 is Sum0 + Head, drain(Rest, Sum1, Sum).

run(N, Sum) :- fill(N, Front, []), drain(Front, 0, Sum).

main([Argument]) :-
    atom_number(Argument, N),
    run(N, Result),
    writeln(Result).

:- initialization(main, main).
