% MaxGNR remembers the number that the cut took away,
% until the TRUST in second/0 lowers it. Then pick/1
% gets the number that the cell already has.

make([_]) :- !.
make([]).

second :- fail.
second.

pick(a).
pick(b).

?- make(L), second, L = [X], pick(X), X == b.
