% Heavy assert and retract: a sieve, a memo table, a counter, a queue of work, and rules that are asserted.
:- dynamic(candidate/1).
:- dynamic(steps/2).
:- dynamic(counter/2).
:- dynamic(queue/2).
:- dynamic(seen/1).
:- dynamic(move/2).

bump(Key) :- retract(counter(Key, N)), !, M is N+1, assertz(counter(Key, M)).
bump(Key) :- assertz(counter(Key, 1)).

sieve(Max) :- forall(between(2, Max, I), assertz(candidate(I))), sift(Max).
sift(Max) :- retract(candidate(P)), !, bump(primes), From is P*P, strike(From, P, Max), sift(Max).
sift(_).
strike(I, _, Max) :- I > Max, !.
strike(I, P, Max) :- ( retract(candidate(I)) -> true ; true ), J is I+P, strike(J, P, Max).

collatz(1, 0) :- !.
collatz(N, S) :- steps(N, S), !, bump(hits).
collatz(N, S) :- ( N mod 2 =:= 0 -> M is N//2 ; M is 3*N+1 ), collatz(M, R), S is R+1, assertz(steps(N, S)).

rules(Size) :- forall(member(K-C, [2-1, 3-0, 7-5]), assertz((move(A, B) :- B is (A*K+C) mod Size))).
explore :- retract(queue(Node, Depth)), !, bump(nodes), Next is Depth+1,
    forall((move(Node, To), \+ seen(To)), (assertz(seen(To)), assertz(queue(To, Next)))), explore.
explore.

round :- sieve(20000),
    forall(between(1, 5000, N), collatz(N, _)), retractall(steps(_, _)),
    rules(10007), assertz(seen(1)), assertz(queue(1, 0)), explore, retractall(seen(_)), retractall(move(_, _)).
main :- forall(between(1, 8, _), round), forall(member(Key, [primes, hits, nodes]), (counter(Key, N), write(Key = N), nl)).
