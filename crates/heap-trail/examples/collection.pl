% Each round leaves a dead cell between live ones. Once
% they are swept, young cells land below old ones.

grow([], Kept, Kept).
grow([X|Xs], Kept, All) :-
    drop([junk]),
    grow(Xs, [X|Kept], All).

drop(_).

?- grow([a, b, c, d], [], All).
