% Push n integers at either end of a deque by turns, then pop two from the front for each one from
% the back. Prolog's deque is two lists, of which an empty one takes half of the other.
fill(0, Deque, Deque) :- !.
fill(I, Front-Back, Deque) :-
    J is I - 1,
    (   I mod 2 =:= 0 -> fill(J, [I|Front]-Back, Deque)
    ;   fill(J, Front-[I|Back], Deque)
    ).

% pop(NearList, FarList, Value, NewNear, NewFar)
pop([Value|Near], Far, Value, Near, Far).
pop([], Far0, Value, Near, Far) :-
    length(Far0, Length),
    Half is Length // 2,
    length(Far, Half),
    append(Far, Moved, Far0),
    reverse(Moved, [Value|Near]).

drain([], [], _, Hash, Hash) :- !.
drain(Front0, Back0, I, Hash0, Hash) :-
    (   I mod 3 =:= 0 -> pop(Back0, Front0, Value, Back, Front)
    ;   pop(Front0, Back0, Value, Front, Back)
    ),
    Hash1 is (Hash0 * 31 + Value) mod 1000000007,
    J is I + 1,
    drain(Front, Back, J, Hash1, Hash).

run(N, Hash) :- fill(N, []-[], Front-Back), drain(Front, Back, 0, 0, Hash).

main([Argument]) :-
    atom_number(Argument, N),
    run(N, Result),
    writeln(Result).

:- initialization(main, main).
