% Five queens, none attacking another.

place([], Qs, Qs).
place([F|Fs], Placed, Qs) :-
    pick([F|Fs], Q, Rest),
    safe(Placed, Q, 1),
    place(Rest, [Q|Placed], Qs).

pick([X|Xs], X, Xs).
pick([Y|Ys], X, [Y|Zs]) :- pick(Ys, X, Zs).

safe([], _, _).
safe([P|Ps], Q, D) :-
    Q =\= P + D, Q =\= P - D,
    E is D + 1,
    safe(Ps, Q, E).

?- place([1, 2, 3, 4, 5], [], Qs).
