colour(red). colour(green). colour(blue).
differ(red, X) :- cool(X).
differ(green, X) :- unripe(X).
differ(blue, X) :- light(X).
cool(green). cool(blue).
unripe(red). unripe(blue).
light(red). light(green).
map(A, B, C, D) :- colour(A), colour(B), differ(A, B), colour(C), differ(A, C), differ(B, C),
    colour(D), differ(B, D), differ(C, D), differ(A, D).
?- map(red, B, C, D).
