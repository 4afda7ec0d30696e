//! The program level agrees with the machine.

use crate::*;
use cellstep_engine::Instant;
use cellstep_machine::{Id, Position};
use cellstep_messages::{Language, Translator};
use cellstep_scene::{Diagram, Lens, Text, Tone};
use cellstep_testkit::{course_programs, indexed, lens_on, speaks_plainly};
use std::ops::ControlFlow;

pub const GOAL: usize = 4;

const MIXED: &str = r"
    :- dynamic sum/2.
    max(X, Y, X) :- X >= Y, !.
    max(_, Y, Y).
    sign(N, S) :- ( N < 0 -> S = neg ; N =:= 0 -> S = zero ; S = pos ).
    likes(ann, tea). likes(bob, beer).
    sober(P) :- likes(P, _), \+ likes(P, beer).
    double(X, Y) :- Y is 2 * X.
    sum(0, 0).
    sum(N, F) :- N > 0, M is N - 1, sum(M, G), F is G + N.
    ?- max(5, 2, M), sign(M, S), findall(P, sober(P), Ps), member(Q, [a, b]), Q == b, maplist(double, [1, 2], L),
       sum(2, F), ( F = 0 ; call(max, 1, F, W) ), forall(member(Z, L), Z > 0), catch(throw(x), x, true), msort(L, K).";

pub fn each_stop(program: &Program, visit: impl FnMut(&dyn Instant)) {
    cellstep_testkit::each_stop(&ENGINE, program, GOAL, visit);
}

pub fn text_of(diagram: &Diagram, id: Id) -> &str {
    literal(&diagram.nodes().find(|node| node.id == id).unwrap().slots[0].text)
}

fn english() -> Translator {
    Translator::new(Language::En, &[ENGINE.locales])
}

fn sentences(program: &Program) -> Vec<String> {
    let (mut all, words) = (Vec::new(), english());
    each_stop(program, |instant| all.push(words.sentence(&instant.narrate(GOAL).message)));
    all
}

/// Each box of the tree at the last stop whose sentence starts with `start`, with its tag and its badge.
fn tree(source: &str, start: &str, is_search: bool) -> Vec<String> {
    let (mut found, mut lens, words) = (Vec::new(), lens_on("program"), english());
    lens.set_as_search(is_search);
    each_stop(&Program::new(source), |instant| {
        if words.sentence(&instant.narrate(GOAL).message).starts_with(start) {
            let say = |text: &Text| if let Text::Message(it) = text { words.text(it) } else { literal(text).into() };
            let line =
                |node: &cellstep_scene::Node| [&node.slots[0].text, &node.tag, &node.slots[0].badge].map(say).join(" ");
            found = instant.diagram(&lens).areas[0]
                .things
                .iter()
                .map(|it| line(&it.node).trim().replace("  ", " "))
                .collect();
        }
    });
    found
}

fn programs() -> Vec<Program> {
    let generated = (0..12).map(generated::program).chain([MIXED.into()]).map(Program::new);
    course_programs(&ENGINE).into_iter().map(|(_, program)| program).chain(generated).collect()
}

#[test]
fn a_proof_shows_what_is_proved_what_has_failed_and_what_remains() {
    let expected = [
        "path(a, d, [a, b|P₂]) clause 2",
        "edge(a, b) ✓ clause 1 clause 2 remains",
        "path(b, d, [b|P₂]) clause 2",
        "edge(b, Z₂) ✗ failed",
        "path(Z₂, d, P₂) still to prove",
    ];
    assert_eq!(tree(include_str!("../ports/path.pl"), "Fail. edge", false), expected);
}

#[test]
fn a_choice_point_has_the_real_numbers_of_the_clauses_that_indexing_left() {
    let source = "p(a, 1). p(b, 2). p(a, 3). p(_, 4). p(b, 5). ?- p(b, X).";
    assert_eq!(tree(source, "Exit.", false), ["p(b, 2) ✓ clause 2 clauses 4, 5 remain"]);
    let stored = ":- dynamic q/1. q(1). q(2). q(3). q(4). ?- retract(q(1)), !, q(X), X > 2.";
    assert!(tree(stored, "Exit. q(X)", false).contains(&"q(3) ✓ clause 2 clause 3 is next".into()));
}

#[test]
fn the_search_has_failed_branches_answers_and_what_a_cut_pruned() {
    let expected = [
        "p(X), X > 1, !",
        "1 > 1, ! by clause 1 ✗ fails",
        "2 > 1, ! by clause 2",
        "✂ clauses 3, 4, cut",
        "!",
        "□ X = 2 ✓ answer",
    ];
    assert_eq!(tree("p(1). p(2). p(3). p(4). ?- p(X), X > 1, !.", "Answer.", true), expected);
}

#[test]
fn a_failure_says_what_became_of_each_clause() {
    let said = sentences(&Program::new("p(a, 1). p(b, 2). p(b, N) :- !, N > 5. p(b, _). ?- p(b, 3)."));
    let expected = "Fail. p(b, 3) fails: argument 1, b, clashes with clause 1, p(a, 1); argument 2, 3, clashes with \
        clause 2, p(b, 2); the body of clause 3 has no solution left; a cut ruled out clause 4. No choice is left to go back to.";
    assert_eq!(said[said.len() - 2], expected);
}

#[test]
fn a_library_predicate_is_one_stop() {
    let said = sentences(&Program::new("?- numlist(1, 30, L), reverse(L, R), sum_list(R, S), findall(X, true, Y)."));
    assert_eq!(
        said.iter().map(|it| it.split('.').next().unwrap()).collect::<Vec<_>>().join(" "),
        "Query Built-in Built-in Built-in Built-in Answer"
    );
}

#[test]
fn no_sentence_has_an_address_a_register_or_a_library_helper_in_it() {
    fn is_machines(word: &str) -> bool {
        word.len() > 1 && word.starts_with(['h', 'A', 'X', 'Y']) && word[1..].bytes().all(|it| it.is_ascii_digit())
    }
    for program in course_programs(&ENGINE).into_iter().map(|it| it.1).chain([Program::new(MIXED)]) {
        speaks_plainly(&ENGINE, &program, GOAL, |code| {
            code.contains('$') || code.split(|it: char| !it.is_alphanumeric()).any(is_machines)
        });
    }
}

#[test]
fn the_proof_is_the_same_under_every_strategy_and_through_collections() {
    let words = english();
    let proofs = |program: &Program| {
        let mut all = Vec::new();
        each_stop(program, |instant| {
            let things = instant.diagram(&lens_on("program")).areas.swap_remove(0).things;
            all.push((
                words.text(&instant.narrate(GOAL).message),
                things.into_iter().map(|it| (it.node.slots, it.node.tag)).collect::<Vec<_>>(),
            ));
        });
        all
    };
    for program in programs() {
        let expected = proofs(&program);
        for strategy in ["wam", "gen2-address"] {
            for (own, usual) in proofs(&cramped(&program).strategy(strategy)).iter().zip(&expected) {
                assert_eq!(own, usual, "{strategy} on {}", program.source);
            }
        }
    }
}

#[test]
fn at_every_stop_the_tree_has_the_machines_goals_choice_points_and_trail() {
    let (words, mut calls, mut choices) = (english(), 0, 0);
    for program in programs() {
        each_stop(&program, |instant| {
            let everything = Lens {
                opened: (0..6).map(|it| Lens::fold_of_area(0, it)).chain(lens_on("both").opened).collect(),
                ..Lens::default()
            };
            let (diagram, message) = (instant.diagram(&everything), instant.narrate(GOAL).message);
            let goals = || diagram.areas[0].things.iter().map(|thing| &thing.node);
            if message.key == "goal-call" {
                // The fine grain reads the goal from the registers.
                let (own, registers) = (text_of(&diagram, diagram.focus[0]), words.text(&instant.narrate(0).message));
                let name = own.split('(').next().unwrap();
                assert!(
                    registers.contains(name) && goals().filter(|it| it.tone == Tone::Read).count() == 1,
                    "{own}: {registers}"
                );
                calls += 1;
            }
            for choice in diagram.nodes().filter(|node| node.id.space == 'c') {
                let said = words.text(if let Text::Message(it) = &choice.slots[0].text { it } else { panic!() });
                if let (Some((_, clause)), Some(goal)) =
                    (said.split_once("→ clause\u{a0}"), goals().find(|it| choice.kin.contains(&it.id)))
                {
                    let badge =
                        words.text(if let Text::Message(it) = &goal.slots[0].badge { it } else { panic!("{said}") });
                    let has_it = badge.split([' ', ',']).any(|word| word == clause) || badge.contains("solutions");
                    assert!(has_it && goal.kin.contains(&choice.id), "{said}: {badge}");
                    choices += 1;
                }
            }
            let entries = |diagram: &Diagram| {
                diagram.nodes().filter(|it| it.id.space == 't').take(8).map(|it| it.id).collect::<Vec<_>>()
            };
            assert_eq!(entries(&instant.diagram(&lens_on("program"))), entries(&diagram));
        });
    }
    assert!(calls > 200 && choices > 200, "{calls} {choices}");
}

#[test]
fn a_proof_that_began_long_ago_is_picked_up_from_the_machine() {
    let source = "count(N, N) :- !. count(I, N) :- J is I + 1, count(J, N). pick(a). pick(b). done(b).
        main(X) :- pick(X), count(0, 9000), done(X). ?- main(Y).";
    let program = Program::new(source);
    cellstep_testkit::seeks_agree(&ENGINE, &program);
    let mut run = indexed(&ENGINE, &program);
    let (end, words) = (run.reach().stops[GOAL], english());
    let mut at = |index| {
        run.at(Position::Stop { grain: GOAL, index }, |instant| {
            (words.sentence(&instant.narrate(GOAL).message), instant.diagram(&lens_on("program")).areas.swap_remove(0))
        })
    };
    let (said, proof) = at(17_000);
    assert!(said.contains("8497") || said.contains("8498"), "{said}");
    assert!(proof.things.len() < 80 && proof.total > 8_000, "{}", proof.total);
    assert_eq!(at(end - 1).0, "Exit. main(b) is proved, as every goal of clause 1 holds.");
    let redo = (end / 2 - 8..end / 2 + 8).map(|index| at(index).0).find(|said| said.starts_with("Redo."));
    assert_eq!(redo.unwrap(), "Redo. Prolog comes back to pick(X₁) and tries clause 2.".replace("X₁", "Y"));
}

#[test]
fn shallow_backtracking_passes_the_same_ports() {
    for program in programs().into_iter().chain([Program::new(format!("{} ?- main.", crate::fusion::GUARDED))]) {
        // Indexing looks at few events, and so screens clauses. A replay for the recorder looks at all.
        let long = Program { source: program.source.replace("?- ", "?- numlist(1, 3000, _), "), ..program };
        let (mut count, total) = (0, indexed(&ENGINE, &long).reach());
        indexed(&ENGINE, &long).skim(Position::Tick(1), &mut |instant| {
            count += u64::from(instant.clock().on.has(GOAL));
            assert_eq!(instant.clock().stops[GOAL], count);
            ControlFlow::Continue(())
        });
        assert_eq!(count, total.stops[GOAL], "{}", long.source);
    }
}
