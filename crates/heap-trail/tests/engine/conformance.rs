use crate::*;

#[test]
fn the_declaration_and_every_example_are_sound() {
    cellstep_testkit::conforms(&ENGINE);
}

#[test]
fn unusual_programs_are_drawn_cleanly() {
    for source in [
        "?- X = f(X, Y), Y = [a|Y], write(X), T = 'とても長い名前の<script>'(1.5, 1, 2, 3, 4, 5, 6, 7, 8, X).",
        "?- assertz((p(X) :- X = 1)), assertz(p(2)), findall(Y, p(Y), L), catch(throw(L), _, true), nb_setval(k, L).",
        "?- numlist(1, 40, L), T = f(L), (setarg(1, T, b), fail ; maplist(succ, L, _)), missing.",
    ] {
        for strategy in ["gen2", "wam"] {
            cellstep_testkit::looks_clean(&ENGINE, &cramped(&Program::new(source).strategy(strategy)));
        }
    }
}

#[test]
fn every_step_of_a_varied_program_can_be_shown() {
    for name in ["setarg", "nb_setarg", "dcg", "unsafe_vars", "assert_retract", "library"] {
        let source = std::fs::read_to_string(format!("tests/cases/{name}.pl")).unwrap();
        for strategy in ["gen2", "wam"] {
            let program = cramped(&Program::new(&source).strategy(strategy).set("goal", "main"));
            let mut run = cellstep_testkit::indexed(&ENGINE, &Program { max_steps: 2500, ..program });
            run.scan(cellstep_machine::Position::Tick(0), &mut |instant| {
                let scene = cellstep_engine::Sight::of(instant, 0, &Default::default()).scene;
                let ids: std::collections::BTreeSet<_> = scene.nodes().map(|node| node.id).collect();
                assert_eq!(ids.len(), scene.nodes().count(), "{name} at {:?}", instant.clock());
                std::ops::ControlFlow::Continue(())
            });
        }
    }
}
