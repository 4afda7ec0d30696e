depth(leaf, 0).
depth(n(L, R), D) :- depth(L, A), depth(R, B), D is max(A, B) + 1.
swap(leaf, leaf).
swap(n(L, R), n(R1, L1)) :- swap(L, L1), swap(R, R1).
?- swap(n(n(leaf, leaf), n(leaf, n(leaf, leaf))), T), depth(T, D).
