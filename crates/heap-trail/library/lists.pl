% Lists. A helper with the list first lets indexing avoid a choice point.
% A closure passed by name would find the program's predicate of that name, so closures here start with $.

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
append([], []).
append([Xs|Xss], Ys) :- append(Xs, Rest, Ys), append(Xss, Rest).
prefix(Xs, Ys) :- append(Xs, _, Ys).
member(X, [Y|Ys]) :- '$member'(Ys, Y, X).
'$member'(_, X, X).
'$member'([Y|Ys], _, X) :- '$member'(Ys, Y, X).
memberchk(X, [Y|Ys]) :- ( X = Y -> true ; memberchk(X, Ys) ).
length(List, N) :-
    '$skip_list'(Known, List, Tail),
    (   nonvar(N), \+ integer(N) -> type_error(integer, N)
    ;   Tail == [] -> N = Known
    ;   nonvar(Tail) -> type_error(list, List)
    ;   var(N) -> '$longer'(Tail, Known, N)
    ;   N < 0 -> domain_error(not_less_than_zero, N)
    ;   Missing is N - Known, '$blanks'(Missing, Tail)
    ).
'$longer'([], N, N).
'$longer'([_|Xs], K, N) :- M is K + 1, '$longer'(Xs, M, N).
'$blanks'(N, Xs) :- ( N =:= 0 -> Xs = [] ; N > 0, Xs = [_|Rest], M is N - 1, '$blanks'(M, Rest) ).
proper_length(Xs, N) :- is_list(Xs), length(Xs, N).
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).
reverse(Xs, Ys) :- '$reverse'(Xs, Ys, [], Ys).
'$reverse'([], [], Ys, Ys).
'$reverse'([X|Xs], [_|Bound], Done, Ys) :- '$reverse'(Xs, Bound, [X|Done], Ys).
nth0(I, Xs, X) :- '$nth'(0, I, Xs, X).
nth1(I, Xs, X) :- '$nth'(1, I, Xs, X).
'$nth'(Base, I, List, X) :-
    ( var(I) -> List = [Y|Ys], '$each_nth'(Ys, Y, Base, I, X) ; must_be(nonneg, I), N is I - Base, '$drop'(N, List, X) ).
'$drop'(N, [Y|Ys], X) :- ( N =:= 0 -> X = Y ; N > 0, M is N - 1, '$drop'(M, Ys, X) ).
'$each_nth'(_, X, I, I, X).
'$each_nth'([Y|Ys], _, K, I, X) :- M is K + 1, '$each_nth'(Ys, Y, M, I, X).
nth0(I, Xs, X, Rest) :-
    ( var(I) -> '$without'(Xs, X, Rest, 0, I) ; length(Before, I), append(Before, [X|After], Xs), append(Before, After, Rest) ).
nth1(I, Xs, X, Rest) :- ( var(I) -> '$without'(Xs, X, Rest, 1, I) ; I > 0, J is I - 1, nth0(J, Xs, X, Rest) ).
'$without'([X|Xs], X, Xs, I, I).
'$without'([Y|Xs], X, [Y|Ys], K, I) :- M is K + 1, '$without'(Xs, X, Ys, M, I).
last([X|Xs], Last) :- '$last'(Xs, X, Last).
'$last'([], X, X).
'$last'([X|Xs], _, Last) :- '$last'(Xs, X, Last).
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Zs]) :- nextto(X, Y, Zs).
select(X, [Y|Ys], Rest) :- '$select'(Ys, Y, X, Rest).
'$select'(Ys, X, X, Ys).
'$select'([Z|Zs], Y, X, [Y|Rest]) :- '$select'(Zs, Z, X, Rest).
selectchk(X, Xs, Rest) :- select(X, Xs, Left), !, Rest = Left.
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.
permutation(Xs, Ys) :- same_length(Xs, Ys), '$permute'(Xs, Ys).
'$permute'([], []).
'$permute'([X|Xs], [Y|Ys]) :- '$select'(Xs, X, Y, Rest), '$permute'(Rest, Ys).
delete([], _, []).
delete([X|Xs], Y, Zs) :- ( X \= Y -> Zs = [X|Rest] ; Zs = Rest ), delete(Xs, Y, Rest).
subtract([], _, []).
subtract([X|Xs], Ys, Zs) :- ( memberchk(X, Ys) -> Zs = Rest ; Zs = [X|Rest] ), subtract(Xs, Ys, Rest).
intersection([], _, []).
intersection([X|Xs], Ys, Zs) :- ( memberchk(X, Ys) -> Zs = [X|Rest] ; Zs = Rest ), intersection(Xs, Ys, Rest).
union(Xs, Ys, Zs) :- subtract(Xs, Ys, New), append(New, Ys, Zs).
subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).
list_to_set(Xs, Set) :-
    '$numbered'(Xs, 0, Ps), sort(1, @<, Ps, Firsts), sort(2, @<, Firsts, InOrder), pairs_keys(InOrder, Set).
'$numbered'([], _, []).
'$numbered'([X|Xs], N, [X-N|Ps]) :- M is N + 1, '$numbered'(Xs, M, Ps).
is_set(Xs) :- is_list(Xs), sort(Xs, Set), same_length(Xs, Set).
flatten(Tree, Flat) :- '$flatten'(Tree, Leaves, []), Flat = Leaves.
'$flatten'(X, Xs, Rest) :-
    (   var(X) -> Xs = [X|Rest]
    ;   X == [] -> Xs = Rest
    ;   X = [Y|Ys] -> '$flatten'(Y, Xs, Middle), '$flatten'(Ys, Middle, Rest)
    ;   Xs = [X|Rest]
    ).
numlist(Low, High, Ns) :- '$integer'(Low), '$integer'(High), Low =< High, '$count_down'(High, Low, [], Ns).
'$count_down'(N, Low, Done, Ns) :- ( N < Low -> Ns = Done ; M is N - 1, '$count_down'(M, Low, [N|Done], Ns) ).
sum_list(Xs, Sum) :- '$sum'(Xs, 0, Sum).
sumlist(Xs, Sum) :- '$sum'(Xs, 0, Sum).
'$sum'([], Sum, Sum).
'$sum'([X|Xs], Sum0, Sum) :- Sum1 is Sum0 + X, '$sum'(Xs, Sum1, Sum).
max_list([X|Xs], Max) :- foldl('$max', Xs, X, Max).
min_list([X|Xs], Min) :- foldl('$min', Xs, X, Min).
'$max'(X, Y, Z) :- Z is max(Y, X).
'$min'(X, Y, Z) :- Z is min(Y, X).
max_member(Max, Xs) :- sort(0, @>=, Xs, [Max|_]).
min_member(Min, Xs) :- msort(Xs, [Min|_]).
clumped([], []).
clumped([X|Xs], [X-N|Ps]) :- '$clump'(Xs, X, 1, N, Rest), clumped(Rest, Ps).
'$clump'(Xs, X, K, N, Rest) :- ( Xs = [Y|Ys], Y == X -> M is K + 1, '$clump'(Ys, X, M, N, Rest) ; N = K, Rest = Xs ).

maplist(G, As) :- '$map'(As, G).
maplist(G, As, Bs) :- '$map'(As, Bs, G).
maplist(G, As, Bs, Cs) :- '$map'(As, Bs, Cs, G).
maplist(G, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, G).
'$map'([], _).
'$map'([A|As], G) :- call(G, A), '$map'(As, G).
'$map'([], [], _).
'$map'([A|As], [B|Bs], G) :- call(G, A, B), '$map'(As, Bs, G).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], G) :- call(G, A, B, C), '$map'(As, Bs, Cs, G).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], G) :- call(G, A, B, C, D), '$map'(As, Bs, Cs, Ds, G).
foldl(G, As, V0, V) :- '$fold'(As, G, V0, V).
foldl(G, As, Bs, V0, V) :- '$fold'(As, Bs, G, V0, V).
'$fold'([], _, V, V).
'$fold'([A|As], G, V0, V) :- call(G, A, V0, V1), '$fold'(As, G, V1, V).
'$fold'([], [], _, V, V).
'$fold'([A|As], [B|Bs], G, V0, V) :- call(G, A, B, V0, V1), '$fold'(As, Bs, G, V1, V).
include(G, Xs, In) :- '$partition'(Xs, G, In, _).
exclude(G, Xs, Out) :- '$partition'(Xs, G, _, Out).
partition(G, Xs, In, Out) :- '$partition'(Xs, G, In, Out).
'$partition'([], _, [], []).
'$partition'([X|Xs], G, In, Out) :-
    ( call(G, X) -> In = [X|Rest], '$partition'(Xs, G, Rest, Out) ; Out = [X|Rest], '$partition'(Xs, G, In, Rest) ).
partition(G, Xs, Less, Equal, Greater) :-
    map_list_to_pairs(G, Xs, Ps), '$under'(Ps, <, Less), '$under'(Ps, =, Equal), '$under'(Ps, >, Greater).
'$under'([], _, []).
'$under'([K-X|Ps], Key, Xs) :- ( K == Key -> Xs = [X|Rest] ; Xs = Rest ), '$under'(Ps, Key, Rest).
convlist(G, Xs, Ys) :- '$convert'(Xs, G, Ys).
'$convert'([], _, []).
'$convert'([X|Xs], G, Ys) :- ( call(G, X, Y) -> Ys = [Y|Rest] ; Ys = Rest ), '$convert'(Xs, G, Rest).

predsort(G, Xs, Sorted) :-
    length(Xs, N),
    (   N < 2 -> Sorted = Xs
    ;   Half is N // 2, length(Front, Half), append(Front, Back, Xs),
        predsort(G, Front, As), predsort(G, Back, Bs), '$merge'(As, Bs, G, Sorted)
    ).
'$merge'(As, Bs, G, Cs) :-
    (   As = [A|As1], Bs = [B|Bs1] -> call(G, Order, A, B), !,
        (   Order == (<) -> Cs = [A|Rest], '$merge'(As1, Bs, G, Rest)
        ;   Order == (>) -> Cs = [B|Rest], '$merge'(As, Bs1, G, Rest)
        ;   Order == (=), '$merge'(As, Bs1, G, Cs)
        )
    ;   append(As, Bs, Cs)
    ).
