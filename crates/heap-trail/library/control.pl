% Control. A goal that the compiler does in place has a clause here too, for call/N.

true.
fail :- fail.
false :- fail.
otherwise.
X = Y :- X = Y.
X \= Y :- \+ X = Y.
X is Y :- X is Y.
X < Y :- X < Y.
X > Y :- X > Y.
X =< Y :- X =< Y.
X >= Y :- X >= Y.
X =:= Y :- X =:= Y.
X =\= Y :- X =\= Y.
X == Y :- X == Y.
X \== Y :- X \== Y.
X @< Y :- X @< Y.
X @> Y :- X @> Y.
X @=< Y :- X @=< Y.
X @>= Y :- X @>= Y.
var(X) :- var(X).
nonvar(X) :- nonvar(X).
atom(X) :- atom(X).
integer(X) :- integer(X).
float(X) :- float(X).
number(X) :- number(X).
atomic(X) :- atomic(X).
compound(X) :- compound(X).
callable(X) :- callable(X).
! :- true.
(A, B) :- call((A, B)).
(A ; B) :- call((A ; B)).
(A | B) :- call((A ; B)).
(A -> B) :- call((A -> B)).
(A *-> B) :- call((A *-> B)).
_ : G :- call(G).
_ ^ G :- call(G).
\+ G :- \+ G.
not(G) :- \+ G.
once(G) :- once(G).
ignore(G) :- ignore(G).
forall(G, Test) :- forall(G, Test).
findall(X, G, Xs) :- findall(X, G, Xs).
findall(X, G, Xs, Tail) :- '$bag_open', \+ (G, '$bag_add'(X), fail), '$bag_close'(Xs, Tail).
apply(G, Xs) :- Goal =.. [call, G|Xs], Goal.
time(G) :- G.
halt :- halt(0).
repeat.
repeat :- repeat.

% The machine enters these to run a control construct that is a term. A cut inside goes back to Level.
'$and'(A, B, Level) :- '$call'(A, Level), '$call'(B, Level).
'$or'(A, B, Level) :- ( '$call'(A, Level) ; '$call'(B, Level) ).
'$if'(If, Then, Else, Level) :- ( If -> '$call'(Then, Level) ; '$call'(Else, Level) ).
'$soft_if'(If, Then, Else, Level) :- ( If *-> '$call'(Then, Level) ; '$call'(Else, Level) ).
'$body'(Body, Level) :- '$call'(Body, Level).
'$process'(G) :- G.

% A throw looks for the first clause's environment, whose only slot is Mark, and backtracks into the second.
catch(G, _, _) :- '$enter_catch'(Mark), G, '$leave_catch'(Mark).
catch(_, Catcher, Recovery) :- '$ball'(Ball), ( Ball = Catcher -> Recovery ; '$rethrow'(Ball) ).

setup_call_cleanup(Setup, G, Cleanup) :-
    once(Setup),
    ( catch(G, Ball, (ignore(Cleanup), throw(Ball))) -> ignore(Cleanup) ; ignore(Cleanup), fail ).
call_cleanup(G, Cleanup) :- setup_call_cleanup(true, G, Cleanup).
assertion(G) :- ( \+ \+ catch(G, _, fail) -> true ; throw(error(assertion_failed(user:G), _)) ).
limit(N, G) :- N > 0, call_nth(G, K), ( K >= N -> ! ; true ).
call_nth(G, N) :-
    State = count(0), G, arg(1, State, K0), K is K0 + 1, nb_setarg(1, State, K),
    ( N == K -> ! ; N = K ).

type_error(Type, X) :- throw(error(type_error(Type, X), _)).
domain_error(Domain, X) :- throw(error(domain_error(Domain, X), _)).
existence_error(Kind, X) :- throw(error(existence_error(Kind, X), _)).
permission_error(Action, Kind, X) :- throw(error(permission_error(Action, Kind, X), _)).
instantiation_error(_) :- throw(error(instantiation_error, _)).
must_be(Type, X) :-
    (   is_of_type(Type, X) -> true
    ;   var(X) -> instantiation_error(X)
    ;   Type = between(_, _), number(X) -> domain_error(Type, X)
    ;   Type = oneof(_) -> domain_error(Type, X)
    ;   ( Type == nonneg ; Type == positive_integer ), \+ integer(X) -> type_error(integer, X)
    ;   type_error(Type, X)
    ).
is_of_type(Type, X) :- '$type'(Type, X, Test), !, Test.
is_of_type(Type, X) :- call(Type, X).
'$type'(any, _, true).
'$type'(list, X, is_list(X)).
'$type'(list(Type), X, (is_list(X), maplist(is_of_type(Type), X))).
'$type'(boolean, X, (X == true ; X == false)).
'$type'(nonneg, X, (integer(X), X >= 0)).
'$type'(positive_integer, X, (integer(X), X > 0)).
'$type'(between(L, H), X, (number(X), X >= L, X =< H)).
'$type'(oneof(Xs), X, (nonvar(X), memberchk(X, Xs))).
'$integer'(X) :- ( integer(X) -> true ; var(X) -> instantiation_error(X) ; type_error(integer, X) ).

between(Low, High, X) :-
    '$integer'(Low),
    ( High == inf -> Top = 9223372036854775807 ; High == infinite -> Top = 9223372036854775807
    ; '$integer'(High), Top = High ),
    ( var(X) -> Low =< Top, '$between'(Low, Top, X) ; '$integer'(X), X >= Low, X =< Top ).
'$between'(Low, High, X) :- ( Low =:= High -> X = Low ; X = Low ; Next is Low + 1, '$between'(Next, High, X) ).
succ(X, Y) :- ( var(X) -> '$natural'(Y), Y > 0, X is Y - 1 ; '$natural'(X), Y is X + 1 ).
'$natural'(X) :- '$integer'(X), ( X < 0 -> type_error(not_less_than_zero, X) ; true ).
plus(X, Y, Z) :- ( var(X) -> X is Z - Y ; var(Y) -> Y is Z - X ; Z is X + Y ).

phrase(Body, List) :- phrase(Body, List, []).
phrase(Body, List, Rest) :-
    (   var(Body) -> instantiation_error(Body)
    ;   nonvar(List), List \== [], List \= [_|_] -> type_error(list, List)
    ;   '$grammar_body'(Body, S0, S, Goal), S0 = List, S = Rest, Goal
    ).
'$grammar_body'(B, S0, S, phrase(B, S0, S)) :- var(B), !.
'$grammar_body'((A, B), S0, S, (P, Q)) :- !, '$grammar_body'(A, S0, S1, P), '$grammar_body'(B, S1, S, Q).
'$grammar_body'((A -> B), S0, S, (P -> Q)) :- !, '$grammar_body'(A, S0, S1, P), '$grammar_body'(B, S1, S, Q).
'$grammar_body'((A ; B), S0, S, (P ; Q)) :- !, '$grammar_body'(A, S0, S, P), '$grammar_body'(B, S0, S, Q).
'$grammar_body'((A | B), S0, S, Goal) :- !, '$grammar_body'((A ; B), S0, S, Goal).
'$grammar_body'(\+ A, S0, S, (\+ P, S0 = S)) :- !, '$grammar_body'(A, S0, _, P).
'$grammar_body'({G}, S0, S, (G, S0 = S)) :- !.
'$grammar_body'(!, S0, S, (!, S0 = S)) :- !.
'$grammar_body'(B, S0, S, S0 = List) :- is_list(B), !, append(B, S, List).
'$grammar_body'(B, S0, S, S0 = List) :- string(B), !, string_codes(B, Codes), append(Codes, S, List).
'$grammar_body'(B, S0, S, Goal) :-
    ( callable(B) -> B =.. Parts, append(Parts, [S0, S], All), Goal =.. All ; type_error(callable, B) ).
dcg_translate_rule((Head --> Body), (H :- B)) :- '$grammar_body'(Head, S0, S, H), '$grammar_body'(Body, S0, S, B).
expand_term(Term, Clause) :- ( nonvar(Term), Term = (_ --> _) -> dcg_translate_rule(Term, Clause) ; Clause = Term ).

% Lambdas: Parameters>>Body, or Shared/Parameters>>Body.
'>>'(Ps, B) :- '$lambda'(Ps, B, []).
'>>'(Ps, B, X1) :- '$lambda'(Ps, B, [X1]).
'>>'(Ps, B, X1, X2) :- '$lambda'(Ps, B, [X1, X2]).
'>>'(Ps, B, X1, X2, X3) :- '$lambda'(Ps, B, [X1, X2, X3]).
'>>'(Ps, B, X1, X2, X3, X4) :- '$lambda'(Ps, B, [X1, X2, X3, X4]).
'$lambda'(Ps0, B0, Xs) :-
    copy_term(Ps0-B0, Ps1-B),
    ( Ps0 = Shared/_ -> Ps1 = Shared/Ps ; Ps = Ps1 ),
    '$pass'(Ps, Xs, Rest), apply(B, Rest).
'$pass'([], Xs, Xs).
'$pass'([P|Ps], Xs, Rest) :- ( Xs = [X|More] -> P = X, '$pass'(Ps, More, Rest) ; Rest = [] ).

% The database and global variables.
retractall(Head) :- '$make_dynamic'(Head), ( retract((Head :- _)), fail ; true ).
abolish(Name/Arity) :- functor(Head, Name, Arity), retractall(Head).
abolish(Name, Arity) :- abolish(Name/Arity).
dynamic(Spec) :-
    (   var(Spec) -> instantiation_error(Spec)
    ;   Spec == [] -> true
    ;   ( Spec = [A|B] ; Spec = (A, B) ) -> dynamic(A), dynamic(B)
    ;   Spec = Name/Arity -> functor(Head, Name, Arity), '$make_dynamic'(Head)
    ;   type_error(predicate_indicator, Spec)
    ).
discontiguous(_).
use_module(library(_)).
use_module(library(_), _).
ensure_loaded(library(_)).
initialization(G) :- G.
initialization(G, _) :- G.
current_predicate(Spec) :- '$plain'(Spec, Name/Arity), '$predicate'(Name, Arity, Kind), Kind \== built_in,
    functor(Head, Name, Arity), \+ \+ clause(Head, _).
current_predicate(Name, Head) :- '$head'(Head, Name, Kind), Kind \== built_in.
predicate_property(Spec, Property) :-
    '$plain'(Spec, Head), '$head'(Head, _, Kind),
    (   Property = Kind ; Property = defined ; Property = visible
    ;   Kind == built_in, ( Property = system ; Property = static )
    ;   Kind \== built_in, Property = number_of_clauses(N), aggregate_all(count, clause(Head, _), N)
    ).
'$plain'(Spec, Plain) :- ( nonvar(Spec), Spec = _:X -> Plain = X ; Plain = Spec ).
'$head'(Head, Name, Kind) :-
    ( var(Head) -> true ; functor(Head, Name, Arity) ), '$predicate'(Name, Arity, Kind), functor(Head, Name, Arity).
'$predicate'(Name, Arity, Kind) :- '$predicates'(Name, All), member(p(Name, Arity, Kind), All).

nb_setval(Key, X) :- '$global'(Key, Cell), nb_setarg(1, Cell, X).
b_setval(Key, X) :- '$global'(Key, Cell), setarg(1, Cell, X).
nb_getval(Key, X) :-
    '$global'(Key, Cell), '$arg'(1, Cell, Y), ( Y == '$unset' -> existence_error(variable, Key) ; X = Y ).
b_getval(Key, X) :- nb_getval(Key, X).
nb_current(Key, X) :- '$global'(Key, Cell), '$arg'(1, Cell, Y), Y \== '$unset', X = Y.
flag(Key, Old, New) :- term_to_atom(flag(Key), Name), ( nb_current(Name, X) -> Old = X ; Old = 0 ),
    ( atom(New) -> Y = New ; Y is New ), nb_setval(Name, Y).
gensym(Base, Atom) :- flag(gensym(Base), N, N + 1), K is N + 1, atom_concat(Base, K, Atom).

% A run has no clock and no seed, so that it can be replayed.
statistics(Key, Value) :-
    (   Key == inferences -> '$inferences'(Value)
    ;   ( Key == cputime ; Key == process_cputime ) -> Value is cputime
    ;   Now is truncate(cputime * 1000), flag(statistics(Key), Last, Now), Since is Now - Last, Value = [Now, Since]
    ).
statistics.
get_time(T) :- T is cputime.
garbage_collect.
set_prolog_flag(_, _).
current_prolog_flag(bounded, true).
current_prolog_flag(max_integer, 9223372036854775807).
current_prolog_flag(min_integer, -9223372036854775808).
set_random(_).
random(X) :- X is random_float.
random_between(Low, High, X) :- X is Low + random(High - Low + 1).
random_member(X, Xs) :- length(Xs, N), N > 0, I is random(N), nth0(I, Xs, X).
random_permutation(Xs, Ys) :- map_list_to_pairs('$random_key', Xs, Ps), keysort(Ps, Qs), pairs_values(Qs, Ys).
'$random_key'(_, Key) :- random(Key).
