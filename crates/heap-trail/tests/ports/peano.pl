add(z, Y, Y).
add(s(X), Y, s(Z)) :- add(X, Y, Z).
times(z, _, z).
times(s(X), Y, Z) :- times(X, Y, W), add(W, Y, Z).
even(z).
even(s(s(X))) :- even(X).
odd_square(X, S) :- add(X, _, s(s(s(z)))), times(X, X, S), even(s(S)), even(s(X)), add(s(z), s(_), X).
?- odd_square(X, S).
