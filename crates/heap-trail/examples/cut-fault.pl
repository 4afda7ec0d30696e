% The cell is made under the choice point of make/1,
% which is then cut. Algorithm 1 gives its number
% to pick/1, and so takes the cell for a young one.

make([_]) :- !.
make([]).

pick(a).
pick(b).

?- make(L), L = [X], pick(X), X == b.
