//! What predict mode asks.

use cellstep_engine::Program;
use cellstep_testkit::{hidden_choices, questions};
use cellstep_tree_copy::ENGINE;

fn asked(program: &Program) -> Vec<String> {
    questions(&ENGINE, program).into_iter().map(|(prompt, answer)| format!("{prompt} {answer}")).collect()
}

/// Checks that every choice can be clicked in the picture of the step before, and counts the questions.
fn clickable(program: &Program) -> usize {
    let (count, hidden) = hidden_choices(&ENGINE, program);
    assert_eq!(hidden, 0, "{program:?}");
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
