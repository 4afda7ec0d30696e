//! What predict mode asks.

use cellstep_engine::Program;
use cellstep_graph_rewriting::ENGINE;
use cellstep_testkit::{hidden_choices, questions};

fn asked(program: &Program) -> Vec<String> {
    questions(&ENGINE, program).into_iter().map(|(prompt, answer)| format!("{prompt} {answer}")).collect()
}

/// Checks that every choice can be clicked in the picture of the step before, and counts the questions.
fn clickable(program: &Program) -> usize {
    let (count, hidden) = hidden_choices(&ENGINE, program);
    assert_eq!(hidden, 0, "{program:?}");
    count
}

#[test]
fn each_strategy_answers_with_its_own_order() {
    let program = ENGINE.example("figure-1").unwrap().program();
    let next = "Part of the head of r1 is matched. Which list does it try next?";
    assert_eq!(asked(&program)[0], "Which list does r1 try first? b/2");
    assert_eq!(asked(&program.strategy("static"))[0], "Which list does r1 try first? a/2");
    let three = Program::new("a, a, a, b, b, c. r1 @@ a, b, c :- .");
    assert_eq!(asked(&three)[1], format!("{next} b/0"));
    assert_eq!(asked(&three)[2], "Which list does r1 try first? c/0");
    assert_eq!(asked(&Program::new("a. r1 @@ a, b, c :- .").strategy("static"))[1], format!("{next} b/0"));
}

#[test]
fn a_rule_with_one_list_is_asked_about_its_candidate_and_guard() {
    let asked = asked(&Program::new("n(1), n(5). r @@ n(X) :- X > 3 | ."));
    let verdicts: Vec<_> = asked.iter().map(|it| it.split("? ").last().unwrap()).collect();
    assert_eq!(verdicts, ["n#0", "It fails", "It holds", "n#0", "It fails"]);
}

#[test]
fn every_choice_is_in_the_picture_before() {
    for strategy in ENGINE.strategies {
        for example in ENGINE.examples {
            assert!(clickable(&example.program().strategy(strategy)) > 0, "{} {strategy}", example.name);
        }
        for case in cellstep_testkit::cases(&ENGINE, "tests/cases") {
            let program = Program { max_steps: 3000, ..case.program.strategy(strategy) };
            clickable(&program);
            asked(&program);
        }
    }
}
