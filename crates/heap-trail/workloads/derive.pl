% Symbolic differentiation: indexing on structures, cuts, type tests, and building large terms.
d(U+V, X, DU+DV) :- !, d(U, X, DU), d(V, X, DV).
d(U-V, X, DU-DV) :- !, d(U, X, DU), d(V, X, DV).
d(U*V, X, DU*V+U*DV) :- !, d(U, X, DU), d(V, X, DV).
d(U/V, X, (DU*V-U*DV)/V^2) :- !, d(U, X, DU), d(V, X, DV).
d(U^N, X, N*U^M*DU) :- !, M is N-1, d(U, X, DU).
d(sin(U), X, cos(U)*DU) :- !, d(U, X, DU).
d(cos(U), X, (0-sin(U))*DU) :- !, d(U, X, DU).
d(exp(U), X, exp(U)*DU) :- !, d(U, X, DU).
d(log(U), X, DU/U) :- !, d(U, X, DU).
d(X, X, 1) :- !.
d(_, _, 0).

simple(E, E) :- atomic(E), !.
simple(A+B, S) :- !, simple(A, P), simple(B, Q), sum(P, Q, S).
simple(A-B, S) :- !, simple(A, P), simple(B, Q), difference(P, Q, S).
simple(A*B, S) :- !, simple(A, P), simple(B, Q), product(P, Q, S).
simple(A/B, S) :- !, simple(A, P), simple(B, Q), ( P == 0 -> S = 0 ; S = P/Q ).
simple(A^N, S) :- !, simple(A, P), ( N =:= 0 -> S = 1 ; N =:= 1 -> S = P ; S = P^N ).
simple(E, S) :- E =.. [F, A], simple(A, P), S =.. [F, P].
sum(0, B, B) :- !.
sum(A, 0, A) :- !.
sum(A, B, S) :- integer(A), integer(B), !, S is A+B.
sum(A, B, 2*A) :- A == B, !.
sum(A, B, A+B).
difference(A, 0, A) :- !.
difference(A, B, 0) :- A == B, !.
difference(A, B, A-B).
product(0, _, 0) :- !.
product(_, 0, 0) :- !.
product(1, B, B) :- !.
product(A, 1, A) :- !.
product(A, B, S) :- integer(A), integer(B), !, S is A*B.
product(A, B, A*B).

nth(0, E, E) :- !.
nth(N, E, R) :- d(E, x, D), simple(D, S), M is N-1, nth(M, S, R).
size(E, N0, N) :- compound(E), !, functor(E, _, A), N1 is N0+1, sizes(A, E, N1, N).
size(_, N0, N) :- N is N0+1.
sizes(0, _, N, N) :- !.
sizes(I, E, N0, N) :- arg(I, E, A), size(A, N0, N1), J is I-1, sizes(J, E, N1, N).

formula((x+1)*(x^2+2)*(x^3+3)).
formula(sin(x)*exp(x^2)/(x+y)).
formula(log(log(log(x)))).
formula(cos(3*x-1)^4-x/(1+x*x)).
bench(N) :- between(1, N, _), formula(E), nth(5, E, _), fail.
bench(_).
main :- bench(100), formula(E), nth(1, E, D), nth(5, E, F), size(F, 0, N), writeq(D), nl, write(N), nl, fail.
main.
