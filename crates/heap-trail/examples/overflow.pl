% Two bits number three choice points. At the next,
% every slot becomes generation 0, so A and B are
% trailed needlessly. C is made later, and is not.

step :- !.
step.

run(f(A, B)) :-
    step, step, step,
    A = a, B = b.

later(g(C)) :- C = c.

?- run(X), later(Y).
