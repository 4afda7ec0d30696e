code(n(X), [push(X)|R], R).
code(A+B, C, R) :- code(A, C, M), code(B, M, [add|R]).
?- code(n(1) + (n(2) + n(3)), C, []).
