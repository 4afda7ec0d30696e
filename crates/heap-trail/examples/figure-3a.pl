% q/1 has one clause, so GNR is still 1
% when A is bound, and nothing is trailed.

p([A]) :- q(A).

q(a).

?- p(X).
