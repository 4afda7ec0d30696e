//! What is labelled garbage is never used again, and keeps its label until it is freed.

use crate::*;
use cellstep_machine::{Id, Position};
use cellstep_scene::Lens;
use cellstep_testkit::{indexed, seeded};
use proptest::prelude::*;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

/// Checks the first `steps` steps, and returns the step at which each cell that is then garbage became so.
#[track_caller]
fn garbage_after(program: &Program, steps: u64) -> BTreeMap<Id, u64> {
    let mut garbage = BTreeMap::new();
    let context = format!("under {} {:?} in\n{}", program.strategy, program.options, program.source);
    indexed(&ENGINE, &Program { max_steps: steps + 1, ..program.clone() }).scan(Position::Tick(0), &mut |instant| {
        let (step, scene) = (instant.clock().steps(), instant.diagram(&Lens::default()));
        let sentence = instant.narrate(0).message;
        // Only these steps give an address a new meaning.
        if sentence.key == "say-collected" {
            garbage.clear();
        } else if sentence.key == "say-release" {
            let top = instant.panels().into_iter().find_map(|panel| match panel {
                cellstep_scene::Panel::Facts(_, facts) => facts.into_iter().find(|fact| fact.label == "H".into()),
                _ => None,
            });
            let top: u64 = literal(&top.unwrap().value).parse().unwrap();
            garbage.retain(|id: &Id, _| id.index < top);
        }
        // A hole has the id of the first word that was freed.
        let cells: Vec<_> = scene.things().filter(|it| it.node.id.space == 'h' && it.count > 0).collect();
        if sentence.key == "say-sweep" {
            garbage.retain(|id, _| cells.iter().any(|it| it.node.id == *id));
        }
        for node in cells.iter().map(|it| &it.node) {
            if key(&node.caption) == "garbage" {
                garbage.entry(node.id).or_insert(step);
            } else if let Some(since) = garbage.get(&node.id) {
                panic!("{:?}, garbage since step {since}, is not at step {step}, {context}", node.id);
            }
        }
        let used = |id: Id, how: &str| {
            assert!(!garbage.contains_key(&id), "garbage {id:?} is {how} at step {step} ({}), {context}", sentence.key)
        };
        instant.touches(&mut |_, anchor| used(anchor.id, "touched"));
        scene.pointers.iter().for_each(|it| used(it.target, "in a register"));
        if step < steps { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    garbage
}

fn check(program: &Program, steps: u64) {
    for strategy in ["gen2", "wam", "naive"] {
        garbage_after(&program.clone().strategy(strategy), steps);
        garbage_after(&cramped(&program.clone().strategy(strategy)), steps);
    }
}

#[test]
fn a_cell_is_garbage_from_the_step_after_its_last_use() {
    let program = Program::new("first([X|_], X). ?- first([a, b], Y).");
    let since: Vec<_> = garbage_after(&program, 100).into_iter().map(|(id, step)| (id.index, step)).collect();
    let mut last_read = 0;
    indexed(&ENGINE, &program).scan(Position::Tick(0), &mut |instant| {
        instant.touches(&mut |_, anchor| {
            if anchor.id == Id::new('h', 2) {
                last_read = instant.clock().steps();
            }
        });
        ControlFlow::Continue(())
    });
    assert_eq!(since, [(0, last_read + 1), (2, last_read + 1)]);
}

#[test]
fn garbage_stays_garbage_in_course_programs_and_examples() {
    cellstep_testkit::course_programs(&ENGINE).iter().for_each(|(_, program)| check(program, 2_000));
    for example in ENGINE.examples {
        garbage_after(&example.program(), 600);
        check(&example.program(), 600);
    }
}

#[test]
fn garbage_stays_garbage_in_generated_programs() {
    (0..32).for_each(|seed| check(&Program::new(generated::program(seed)), 400));
}

#[test]
fn garbage_stays_garbage_through_built_ins_exceptions_and_the_database() {
    for goal in [
        "f(a, g(b), [c]) =.. [F, A|As], copy_term(p(X, [X], h(Y)), p(1, L, H)), atom_codes(ab, [C|Cs])",
        "G = msort([f(b), f(a)]), call(G, [P, Q]), call((R = r(P) ; R = Q)), R = f(_)",
        "assertz(p(f(X), g(X), [a])), assertz((p(_, h(Y), Z) :- Z = [Y])), p(A, B, C), retract((p(_, h(_), _) :- D))",
        "catch((T = t([a]), _ is T + 1), error(E, _), true), catch(throw(b([1])), b(L), true)",
        "T = f([a]), (setarg(1, T, g(b)), fail ; nb_setarg(1, T, [c])), b_setval(k, [T]), b_getval(k, V)",
        "X is 1.5 * 2, (X > 4 -> Y = big(X) ; X > 2 -> Y = mid([X]) ; Y = low), bagof(A-B, member(A-B, [1-Y]), L)",
    ] {
        check(&Program::new(format!("main :- {goal}. ?- main. ?- main.")), 1_500);
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn garbage_stays_garbage_under_random_control(p in random::predicate("p", "q"), q in random::predicate("q", "r")) {
        for prefix in ["", ":- dynamic p/2, q/2.\n"] {
            check(&Program::new(format!("{prefix}{}{p}{q}", random::MAIN)).set("goal", "p(X, Y), fail"), 200);
        }
    }
}
