//! What predict mode asks.

use cellstep_difference_lists::ENGINE;
use cellstep_engine::Program;
use cellstep_machine::Position;
use cellstep_testkit::{hidden_choices, indexed, questions};
use std::ops::ControlFlow;

fn asked(program: &Program) -> Vec<String> {
    questions(&ENGINE, program).into_iter().map(|(prompt, answer)| format!("{prompt} {answer}")).collect()
}

#[test]
fn each_kind_of_step_has_its_question() {
    let program = ENGINE.example("four-versions").unwrap().program();
    let history = asked(&program);
    assert!(history[0].ends_with("Joined in place"));
    assert!(history.contains(&"Memory holds z, but y is needed. Which node is their common ancestor? x (v1)".into()));
    assert_eq!(asked(&program.strategy("copy"))[1], "The copy ends at c9. Which cell will its cdr point to? c4");
    assert!(asked(&Program::new("(define x '(1 2)) (++ x x)"))[0].ends_with("The first list is copied"));
    assert_eq!(asked(&Program::new("(if (< 2 1) 3 4)")), ["What is the value of (< 2 1)? False"]);
}

#[test]
fn the_ancestor_that_is_marked_right_is_the_one_that_the_switch_finds() {
    let (mut answer, mut checked) = (None, 0);
    for example in ENGINE.examples {
        indexed(&ENGINE, &example.program()).scan(Position::Tick(0), &mut |instant| {
            if let Some(question) = instant.question().filter(|it| it.prompt.key == "ask-ancestor") {
                answer = Some(question.choices[question.answer].nodes[0]);
            }
            if let Some(answer) = answer.take_if(|_| instant.mark() == Some(1)) {
                instant.touches(&mut |_, found| assert_eq!(found.id, answer));
                checked += 1;
            }
            if instant.clock().tick < 3000 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    }
    assert!(checked > 8);
}

/// The window on a large history is worked out afresh for each step, so a question can only estimate the one before.
#[test]
fn the_choices_are_in_the_picture_before() {
    let (mut all, mut all_hidden) = (0, 0);
    for strategy in ENGINE.strategies {
        for example in ENGINE.examples {
            let (count, hidden) = hidden_choices(&ENGINE, &example.program().strategy(strategy));
            assert!(count > 0 && hidden == 0, "{} {strategy}", example.name);
        }
        for case in cellstep_testkit::cases(&ENGINE, "tests/cases") {
            let program = Program { max_steps: 3000, ..case.program.strategy(strategy) };
            let (count, hidden) = hidden_choices(&ENGINE, &program);
            (all, all_hidden) = (all + count, all_hidden + hidden);
            asked(&program);
        }
    }
    assert!(all_hidden * 30 <= all, "{all_hidden} of {all}");
}
