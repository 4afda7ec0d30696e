% Terms, and all the solutions of a goal.

arg(N, Term, X) :-
    ( var(N), compound(Term) -> functor(Term, _, Arity), '$between'(1, Arity, N) ; true ), '$arg'(N, Term, X).
compound_name_arguments(Term, Name, Xs) :- ( var(Term) -> true ; compound(Term) ), Term =.. [Name|Xs].
compound_name_arity(Term, Name, Arity) :- ( var(Term) -> true ; compound(Term) ), functor(Term, Name, Arity).
duplicate_term(X, Y) :- copy_term(X, Y).
cyclic_term(X) :- \+ acyclic_term(X).
unify_with_occurs_check(X, X) :- acyclic_term(X).
?=(X, Y) :- ( X == Y -> true ; X \= Y ).
% There are no attributed variables, so dif/2 cannot wait: it needs terms that are already the same or different.
dif(X, Y) :- ( X \= Y -> true ; X \== Y, instantiation_error(X) ).
X =@= Y :- \+ \+ ( copy_term(X, A), copy_term(Y, B), '$name_all'(A), '$name_all'(B), A == B ).
X \=@= Y :- \+ X =@= Y.
'$name_all'(Term) :- term_variables(Term, Vs), '$number_variables'(Vs, '$variant', 0, _).
subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Vs), General = Specific, term_variables(Vs, Ws), Vs == Ws ).
numbervars(Term) :- numbervars(Term, 0, _).
numbervars(Term, From, To) :- term_variables(Term, Vs), '$number_variables'(Vs, '$VAR', From, To).
'$number_variables'([], _, N, N).
'$number_variables'([V|Vs], Name, N, To) :- V =.. [Name, N], M is N + 1, '$number_variables'(Vs, Name, M, To).
sub_term(X, X).
sub_term(X, Term) :- compound(Term), arg(_, Term, Part), sub_term(X, Part).

bagof(X, Spec, Xs) :-
    '$unquantified'(Spec, G, X, Bound),
    term_variables(Bound, Taken), term_variables(Taken-G, All), append(Taken, Free, All),
    (   Free == [] -> findall(X, G, Found), Found \== [], Xs = Found
    ;   findall(Free-X, G, Pairs), '$share_witnesses'(Pairs, _), keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Groups), member(Free-Xs, Groups)
    ).
setof(X, G, Set) :- bagof(X, G, Xs), sort(Xs, Set).
'$unquantified'(Spec, G, Bound0, Bound) :-
    ( nonvar(Spec), Spec = V^Inner -> '$unquantified'(Inner, G, V-Bound0, Bound) ; G = Spec, Bound = Bound0 ).
% Witnesses that are variants become identical, since all take their variables from one list.
'$share_witnesses'([], _).
'$share_witnesses'([W-_|Pairs], Shared) :- term_variables(W, Vs), append(Vs, _, Shared), '$share_witnesses'(Pairs, Shared).

aggregate_all(Spec, G, Result) :- '$aggregated'(Spec, X), findall(X, G, Xs), '$aggregate'(Spec, Xs, Result).
aggregate(Spec, G, Result) :- '$aggregated'(Spec, X), bagof(X, G, Xs), '$aggregate'(Spec, Xs, Result).
'$aggregated'(Spec, X) :- Spec =.. [_|Parts], ( Parts = [X] -> true ; X = Parts ).
'$aggregate'(count, Xs, N) :- length(Xs, N).
'$aggregate'(count(_), Xs, N) :- length(Xs, N).
'$aggregate'(sum(_), Xs, Sum) :- sum_list(Xs, Sum).
'$aggregate'(bag(_), Xs, Xs).
'$aggregate'(set(_), Xs, Set) :- sort(Xs, Set).
'$aggregate'(max(_), Xs, Max) :- ( catch(max_list(Xs, M), _, fail) -> Max is M ; max_member(Max, Xs) ).
'$aggregate'(min(_), Xs, Min) :- ( catch(min_list(Xs, M), _, fail) -> Min is M ; min_member(Min, Xs) ).
'$aggregate'(max(_, _), Xs, max(M, W)) :- maplist('$scored', Xs, Ps), sort(1, @>=, Ps, [M-W|_]).
'$aggregate'(min(_, _), Xs, min(M, W)) :- maplist('$scored', Xs, Ps), sort(1, @=<, Ps, [M-W|_]).
'$scored'([X, W], Score-W) :- ( compound(X), catch(Score is X, _, fail) -> true ; Score = X ).
