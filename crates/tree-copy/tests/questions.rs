//! What predict mode asks.

use cellstep_engine::Program;
use cellstep_machine::Position;
use cellstep_scene::Lens;
use cellstep_testkit::{indexed, questions};
use cellstep_tree_copy::ENGINE;
use std::ops::ControlFlow;

fn asked(program: &Program) -> Vec<String> {
    questions(&ENGINE, program).into_iter().map(|(prompt, answer)| format!("{prompt} {answer}")).collect()
}

/// Checks that every choice can be clicked in the picture of the step before, and counts the questions.
fn clickable(program: &Program) -> usize {
    let (mut before, mut count) = (Vec::new(), 0);
    indexed(&ENGINE, program).scan(Position::Tick(0), &mut |instant| {
        let clock = instant.clock();
        if let Some(question) = instant.question() {
            for choice in &question.choices {
                let is_shown = choice.nodes.is_empty() || choice.nodes.iter().any(|node| before.contains(node));
                assert!(is_shown, "{choice:?} at step {} of {program:?}", clock.steps());
            }
            count += 1;
        }
        if clock.tick == 0 || clock.on.has(0) {
            before = instant.scene(&Lens::default()).nodes().map(|node| node.id).collect();
        }
        if clock.tick < 600 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    count
}

fn answers(source: &str, strategy: &str) -> Vec<String> {
    let asked = asked(&Program::new(source).strategy(strategy));
    asked.iter().map(|it| it.split("? ").last().unwrap().into()).collect()
}

#[test]
fn the_answers_are_the_cells_written() {
    let fork = "((a . b) . (c . d))";
    assert_eq!(answers(fork, "treecopy1"), ["#1", "#3", "#2", "#3"]);
    assert_eq!(answers(fork, "aux-stack"), ["#1", "None: a word of the outside stack", "#2", "#3"]);
    assert_eq!(answers(fork, "clark"), ["#1", "#2", "#1", "#3"]);
    assert_eq!(answers(fork, "lindstrom")[..2], ["A", "#1"]);
}

#[test]
fn every_write_is_asked_about() {
    for strategy in ENGINE.strategies.iter().filter(|it| **it != "aux-stack") {
        let program = Program::new("#random 40 2").strategy(strategy);
        let writes = cellstep_testkit::counter(&cellstep_testkit::run(&ENGINE, &program), "writes");
        assert_eq!(asked(&program).len() as u64, writes, "{strategy}");
    }
}

#[test]
fn every_choice_is_in_the_picture_before() {
    for strategy in ENGINE.strategies {
        for source in ["#complete 7", "#random 300 5", "#left 40", "(#1=(a b) #1#)"] {
            assert!(clickable(&Program::new(source).strategy(strategy)) > 0);
        }
    }
    for example in ENGINE.examples {
        assert!(clickable(&example.program()) > 0, "{}", example.name);
    }
}
