//! A replay that looks at every event makes every choice point. A seek screens clauses, and must end up the same.

use crate::*;

pub const GUARDED: &str = "
    kind(X, _, less) :- X < 2, !.
    kind(_, a, first) :- !.
    kind(X, _, whole) :- integer(X), X > 4.
    kind(_, Y, unknown) :- var(Y), !.
    kind(_, _, other).
    size(_, 1, a). size(_, 2, b). size(_, 3, c). size(_, 4, d). size(_, 5, e). size(_, 6, f).
    size(_, 7, g). size(_, 8, h). size(_, 9, i). size(_, 10, j).
    sign(X, S) :- ( X < 3, !, S = low ; atom(X), S = name ; X > 4, S = high ; S = none ).
    wide(A, B, C, D, E, F, G, H, I) :- A > 2, !, sign(A, S), write(S-B-C-D-E-F-G-H-I).
    wide(_, _, _, _, _, _, _, _, I) :- write(I).
    main :- member(X-Y, [1-b, 3-a, 5-_, 2.5-b, (1+2)-b, 10-c]), kind(X, Y, K), write(K), sign(X, _),
        wide(X, b, c, d, e, f, g, h, Y), size(_, X, S), write(S), fail.
    main.";

#[test]
fn screening_clauses_changes_nothing_that_can_be_seen() {
    for strategy in SOUND {
        let program = Program::new(GUARDED).strategy(strategy).set("goal", "main");
        assert!(run(&program).output.starts_with("lessbafirstnone-b-c-d-e-f-g-h-ac"));
        cellstep_testkit::seeks_agree(&ENGINE, &program);
        cellstep_testkit::seeks_agree(&ENGINE, &cramped(&program));
    }
}
