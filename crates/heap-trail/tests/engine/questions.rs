use crate::*;
use cellstep_testkit::{counter, questions};

fn asked(program: &Program) -> Vec<String> {
    questions(&ENGINE, program).into_iter().map(|(prompt, answer)| format!("{prompt} {answer}")).collect()
}

#[test]
fn the_first_example_asks_about_each_binding_and_its_failure() {
    assert_eq!(
        asked(&ENGINE.example("old-and-young").unwrap().program()),
        [
            "h0 is about to be bound to h1. Its generation is 1, and GNR is 2. Is this binding trailed? Trailed",
            "h1.1 is about to be bound to pochi. Its generation is 2, and GNR is 2. Is this binding trailed? Not trailed",
            "The next step fails. Where does execution go back to? Clause 2 of pet/1",
            "h0 is about to be bound to h3. Its generation is 1, and GNR is 1. Is this binding trailed? Not trailed"
        ]
    );
}

#[test]
fn every_strategy_asks_once_for_each_binding_and_says_yes_once_for_each_entry() {
    for strategy in ENGINE.strategies {
        let program = ENGINE.example("figure-2").unwrap().program().strategy(strategy);
        let (report, asked) = (run(&program), asked(&program));
        let count = |part| asked.iter().filter(|line| line.contains(part)).count() as u64;
        assert_eq!(count("binding trailed?"), counter(&report, "bindings"), "{strategy}");
        assert_eq!(count("? Trailed"), counter(&report, "trail_pushes"), "{strategy}");
    }
}

#[test]
fn only_setarg_is_a_trailed_assignment() {
    let mut asked = asked(&Program::new("?- T = f(a), setarg(1, T, b), nb_setarg(1, T, c), assign(k, d)."));
    asked.retain(|line| line.contains("assignment"));
    assert_eq!(
        asked,
        [
            "setarg/3 is about to overwrite h0.1 with b. Is this assignment trailed? Trailed",
            "nb_setarg/3 is about to overwrite h0.1 with c. Is this assignment trailed? Not trailed",
            "k, a cell outside the heap, is about to be assigned d. Is this assignment trailed? Not trailed"
        ]
    );
}

#[test]
fn answers_are_nodes_of_the_picture_before_and_move_about() {
    let (mut before, mut places) = (Vec::new(), std::collections::BTreeSet::new());
    let program =
        Program::new("p(1). p(2). p(3). q(a). q(b). ?- T = t(0), p(X), setarg(1, T, X), q(_), (p(_), fail ; X = 3).");
    cellstep_testkit::indexed(&ENGINE, &program).scan(cellstep_machine::Position::Tick(0), &mut |instant| {
        if let Some(question) = instant.question() {
            assert!(question.choices.iter().flat_map(|choice| &choice.nodes).all(|id| before.contains(id)));
            places.extend((question.choices.len() > 2).then_some(question.answer));
        }
        before = instant.diagram(&Default::default()).nodes().map(|node| node.id).collect();
        std::ops::ControlFlow::Continue(())
    });
    assert!(places.len() > 2, "{places:?}");
}
