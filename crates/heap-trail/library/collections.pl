% Pairs, ordered sets, and association lists.

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Ps], [K|Ks], [V|Vs]) :- pairs_keys_values(Ps, Ks, Vs).
pairs_keys(Ps, Ks) :- pairs_keys_values(Ps, Ks, _).
pairs_values(Ps, Vs) :- pairs_keys_values(Ps, _, Vs).
transpose_pairs(Ps, Sorted) :- pairs_keys_values(Ps, Ks, Vs), pairs_keys_values(Qs, Vs, Ks), keysort(Qs, Sorted).
map_list_to_pairs(G, Xs, Ps) :- maplist(G, Xs, Ks), pairs_keys_values(Ps, Ks, Xs), !.
group_pairs_by_key([], []).
group_pairs_by_key([K-V|Ps], [K-[V|Vs]|Groups]) :- '$same_key'(Ps, K, Vs, Rest), group_pairs_by_key(Rest, Groups).
'$same_key'(Ps, K, Vs, Rest) :-
    ( Ps = [J-V|Qs], J == K -> Vs = [V|Ws], '$same_key'(Qs, K, Ws, Rest) ; Vs = [], Rest = Ps ).

list_to_ord_set(Xs, Set) :- sort(Xs, Set).
ord_empty([]).
ord_union(Sets, Set) :- append(Sets, Xs), sort(Xs, Set).
ord_union(As, Bs, Set) :- append(As, Bs, Xs), sort(Xs, Set).
ord_memberchk(X, [Y|Ys]) :- ( X == Y -> true ; X @> Y, ord_memberchk(X, Ys) ).
ord_subtract([], _, []).
ord_subtract([A|As], Bs, Cs) :-
    (   Bs = [B|Later], A @>= B -> ( A == B -> ord_subtract(As, Later, Cs) ; ord_subtract([A|As], Later, Cs) )
    ;   Cs = [A|Rest], ord_subtract(As, Bs, Rest)
    ).
ord_intersection(As, Bs, Cs) :- ord_subtract(As, Bs, Only), ord_subtract(As, Only, Cs).
ord_subset(As, Bs) :- ord_subtract(As, Bs, []).
ord_disjoint(As, Bs) :- ord_intersection(As, Bs, []).
ord_add_element(Set, X, New) :- sort([X|Set], New).
ord_insert(Set, X, New) :- sort([X|Set], New).
ord_del_element(Set, X, New) :- ord_subtract(Set, [X], New).

% An association list is an AVL tree: t, or t(Key, Value, Height, Left, Right).
empty_assoc(t).
get_assoc(Key, t(K, V, _, L, R), Value) :-
    ( Key == K -> Value = V ; Key @< K -> get_assoc(Key, L, Value) ; get_assoc(Key, R, Value) ).
put_assoc(Key, Tree, Value, New) :- '$put'(Tree, Key, Value, New).
'$put'(t, K, V, t(K, V, 1, t, t)).
'$put'(t(K, V, H, L, R), Key, Value, New) :-
    (   Key == K -> New = t(K, Value, H, L, R)
    ;   Key @< K -> '$put'(L, Key, Value, L1), '$balance'(K, V, L1, R, New)
    ;   '$put'(R, Key, Value, R1), '$balance'(K, V, L, R1, New)
    ).
del_assoc(Key, t(K, V, _, L, R), Value, New) :-
    (   Key @< K -> del_assoc(Key, L, Value, L1), '$balance'(K, V, L1, R, New)
    ;   Key @> K -> del_assoc(Key, R, Value, R1), '$balance'(K, V, L, R1, New)
    ;   Value = V, ( del_min_assoc(R, J, W, R1) -> '$balance'(J, W, L, R1, New) ; New = L )
    ).
del_min_assoc(Tree, K, V, New) :- min_assoc(Tree, K, V), del_assoc(K, Tree, _, New).
'$height'(t, 0).
'$height'(t(_, _, H, _, _), H).
'$node'(K, V, L, R, t(K, V, H, L, R)) :- '$height'(L, A), '$height'(R, B), H is max(A, B) + 1.
'$taller'(X, Y, By) :- '$height'(X, A), '$height'(Y, B), A - B >= By.
'$balance'(K, V, L, R, New) :-
    (   '$taller'(L, R, 2) -> L = t(_, _, _, A, B),
        ( '$taller'(B, A, 1) -> '$rotate_left'(L, L1) ; L1 = L ), '$rotate_right'(t(K, V, 0, L1, R), New)
    ;   '$taller'(R, L, 2) -> R = t(_, _, _, A, B),
        ( '$taller'(A, B, 1) -> '$rotate_right'(R, R1) ; R1 = R ), '$rotate_left'(t(K, V, 0, L, R1), New)
    ;   '$node'(K, V, L, R, New)
    ).
'$rotate_left'(t(K, V, _, A, t(J, W, _, B, C)), New) :- '$node'(K, V, A, B, L), '$node'(J, W, L, C, New).
'$rotate_right'(t(K, V, _, t(J, W, _, A, B), C), New) :- '$node'(K, V, B, C, R), '$node'(J, W, A, R, New).
list_to_assoc(Pairs, Tree) :- foldl('$put_pair', Pairs, t, Tree).
'$put_pair'(K-V, Tree, New) :- '$put'(Tree, K, V, New).
assoc_to_list(Tree, Pairs) :- '$in_order'(Tree, Pairs, []).
'$in_order'(t, Ps, Ps).
'$in_order'(t(K, V, _, L, R), Ps, Rest) :- '$in_order'(L, Ps, [K-V|Qs]), '$in_order'(R, Qs, Rest).
assoc_to_keys(Tree, Ks) :- assoc_to_list(Tree, Ps), pairs_keys(Ps, Ks).
assoc_to_values(Tree, Vs) :- assoc_to_list(Tree, Ps), pairs_values(Ps, Vs).
gen_assoc(K, Tree, V) :- assoc_to_list(Tree, Ps), member(K-V, Ps).
min_assoc(t(K, V, _, L, _), Key, Value) :- ( L == t -> Key = K, Value = V ; min_assoc(L, Key, Value) ).
max_assoc(t(K, V, _, _, R), Key, Value) :- ( R == t -> Key = K, Value = V ; max_assoc(R, Key, Value) ).
