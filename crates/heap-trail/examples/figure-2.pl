% append/3 makes no choice point, so none of its
% bindings needs trailing. A plain heap cannot tell.

append([], X, X).
append([A|X], Y, [A|Z]) :- append(X, Y, Z).

foo(X) :- append(X, [], _), fail.
foo(X) :- append(X, [], _).

?- foo([a, b, c]).
