% The library, one goal to a line. Each prints all its solutions, or its error.
t(X, G) :- catch(findall(X, G, L), error(E, _), L = E), \+ \+ (numbervars(L, 0, _), print(L)), nl.
age(peter, 7). age(ann, 11). age(pat, 8). age(tom, 5). age(mike, 11).
class(a, b, 1). class(a, c, 2). class(b, b, 3).
by_length(O, A, B) :- atom_length(A, X), atom_length(B, Y), compare(O, X, Y).
solve(true) :- !.
solve((A, B)) :- !, solve(A), solve(B).
solve(H) :- clause(H, B), solve(B).
older(X, Y) :- age(X, _), age(Y, 5).
digits([D|T]) --> [D], { code_type(D, digit) }, ( digits(T) -> [] ; { T = [] } ).
greeting --> "hi", [0' ], digits(_).
:- dynamic fact/2.
main :-
    t(A-L, bagof(N, age(N, A), L)), t(L, setof(A-N, age(N, A), L)), t(L, setof(N, A^age(N, A), L)),
    t(X-L, bagof(Z, Y^class(X, Y, Z), L)), t(L, bagof(X, member(X-_, [1-a, 2-b, 3-a]), L)), t(L, bagof(X, fail, L)),
    t(C, aggregate_all(count, age(_, _), C)), t(M, aggregate_all(max(A, N), age(N, A), M)),
    t(M, aggregate_all(max(A), age(N, A), M)), t(S, aggregate_all(sum(A), age(_, A), S)),
    t(P, permutation([1, 2, 3], P)), t(X-R, select(X, [a, b, c], R)), t(I-X, nth1(I, [a, b], X)),
    t(X-R, nth0(1, [a, b, c], X, R)), t(L, nth1(2, L, x, [a, b])), t(X, last([1, 2], X)), t(L, reverse([1, 2, 3], L)),
    t(L, flatten([a, [b, [c, _]], []], L)), t(L, list_to_set([a, b, a, c, b], L)), t(L, delete([a, f(_), a], a, L)),
    t(L, subtract([1, 2, 3], [2], L)), t(L, union([1, 2], [2, 3], L)), t(L, numlist(1, 4, L)),
    t(L, sort(0, @>=, [1, 3, 2, 3], L)), t(L, predsort(by_length, [ccc, a, bb, dd], L)),
    t(L, msort([b, 1, f(x), 2.0, _, [a], 1.0, g(a, b)], L)), t(L, keysort([b-1, a-2, b-0], L)),
    t(L, maplist([X, Y]>>(Y is X * X), [1, 2, 3], L)), t(S, foldl([X, A, B]>>(B is A + X), [1, 2, 3], 0, S)),
    t(I-O, partition([X]>>(X < 2), [1, 2, 3], I, O)), t(M, max_member(M, [a, f(x), 3])), t(L, sumlist([1, 2.5], L)),
    t(L, ( list_to_assoc([c-3, a-1], T0), put_assoc(b, T0, 2, T), assoc_to_list(T, L) )),
    t(L, atomic_list_concat(L, ',', 'a,b,,c')), t(A, atomic_list_concat([a, 1, "s", 2.5], -, A)),
    t(L, split_string("a, b, c", ",", " ", L)), t(S, string_concat(ab, "cd", S)), t(A+B, string_concat(A, B, "ab")),
    t(S, sub_string("hello", 1, 3, _, S)), t(N, atom_number('0x1A', N)), t(N, atom_number(abc, N)),
    t(A, term_to_atom(f('A b', "s", [1]), A)), t(T, term_to_atom(T, 'p(X, Y, X)')), t(U, upcase_atom('a b', U)),
    t(X, name(X, "12")), t(N, number_codes(N, "3x")), t(L, atom_chars(12, L)), t(W, char_type('7', digit(W))),
    t(U, char_type(a, lower(U))), t(L, char_type('A', upper(L))), t(U, char_type(U, to_lower(a))),
    t(X, ( member(X, [1, 2]) *-> true ; X = none )), t(X, ( fail *-> true ; X = none )),
    t(X, solve(older(X, tom))), t(yes, phrase(greeting, `hi 42`)), t(N-A, arg(N, f(a, b), A)),
    t(T, functor(T, f, 2)), t(T, T =.. [g, 1]), t(X, succ(X, 4)), t(X, plus(2, X, 5)), t(X, limit(2, between(1, inf, X))),
    t(yes, f(A, B) =@= f(_, _)), t(X, unify_with_occurs_check(X, f(X))), t(yes, subsumes_term(f(_), f(a))),
    t(yes, ( X = f(X), Y = f(Y), X = Y, X == Y, copy_term(X, _) )),
    t(X, ( member(E, [2 ** -1, 2 ** 3, 4 / 2, 2 ^ -1, 1.0e15, 1.0e14, 0.0001, max(1, 2.0), 1 / 0, cot, [3]]),
           catch(X is E, error(X, _), true) )),
    t(X-Y, ( assertz(fact(1, a)), assertz(fact(_, b)), asserta(fact(2, c)), member(X, [1, 2]), fact(X, Y) )),
    t(V, ( b_setval(v, 1), ( b_setval(v, 2), fail ; b_getval(v, V) ) )), t(X, nb_getval(unset, X)),
    t(A, with_output_to(atom(A), ( write(a), print('B') ))), t(N, length(a, N)), t(N, current_predicate(age/N)),
    t(X, member(X, [- (1), 1 - 2, a = b, [-], -(-), \+ [a], -[1], f(:-), (a :- b), +(1), 2 - (3 - 4), 'a b'(c), "s",
                    -(3) * 2, - {a}, (a, b), (a | b), (a *-> b), f(x) is [1], (dynamic a), '\t', -0.0, a - (-1)])),
    format("~a~t~10|~w~n~t~d~6|~t~2f~10+~n~`-t~20|~n", [name, value, 42, 3.14159]),
    format("~s ~c ~8r ~16R ~e ~g ~D ~2d ~i~w~n", [[104, 105], 65, 64, 255, 1.5, 2.5, 1234567, 314, a, b]),
    format("~t~w~t~11|~w~n", [mid, end]), write_canonical([a, 'B', "s", 1 + 2, f(P, _, P)]), nl,
    portray_clause((p(X, Y) :- q(X, _), ( r -> s ; t ), \+ u(Y, [1, 2]))), listing(fact/2).
