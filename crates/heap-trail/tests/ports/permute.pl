pick([X|Xs], X, Xs).
pick([Y|Xs], X, [Y|Ys]) :- pick(Xs, X, Ys).
permute([], []).
permute([A|As], [X|Ps]) :- pick([A|As], X, Rest), permute(Rest, Ps).
before(a, b). before(b, c). before(c, d).
chain([_|Xs]) :- empty(Xs).
chain([X, Y|Zs]) :- before(X, Y), chain([Y|Zs]).
empty([]).
?- permute([c, a, b], P), chain(P).
