% Calls and arithmetic alone.
fib(I, Fib) :-
    (   I < 2 -> Fib = I
    ;   J is I - 1, K is I - 2, fib(J, A), fib(K, B), Fib is A + B
    ).

run(N, Fib) :- fib(N, Fib).

main([Argument]) :-
    atom_number(Argument, N),
    run(N, Result),
    writeln(Result).

:- initialization(main, main).
