% q/1 has two clauses. Its choice point makes
% GNR 2, so A, of generation 1, is trailed.

p([A]) :- q(A).

q(a).
q(b).

?- p(X).
