% Two bits number three choice points. At the next,
% every slot becomes generation 0, so the cuts no longer
% save A and B from the trail. C is new, and escapes it.

step :- !.
step.

run(f(A, B)) :-
    step, step, step,
    A = a, B = b.

later(g(C)) :- C = c.

?- run(X), later(Y).
