% X is older than the choice between the two
% clauses of pet/1, so binding it is trailed.
% Name is younger, so binding it is not.

pet(dog(Name)) :- name_of(Name).
pet(cat(tama)).

name_of(pochi).

?- pet(X), X = cat(_).
