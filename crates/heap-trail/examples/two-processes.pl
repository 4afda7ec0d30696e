% The child makes its slot under a higher number than
% the parent's. The parent must still undo its binding
% of that slot, so the test is "not equal".

child(box(_)).

parent(Box) :-
    spawn(child(Box)),
    (   yield, Box = box(a), fail
    ;   true
    ).

?- parent(Box).
