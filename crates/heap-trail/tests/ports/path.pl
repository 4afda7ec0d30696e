edge(a, b).
edge(a, c).
edge(c, d).

path(X, X, [X]).
path(X, Y, [X|P]) :-
    edge(X, Z),
    path(Z, Y, P).
?- path(a, d, Route).
