//! What predict mode asks.

use cellstep_engine::Program;
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::Position;
use cellstep_scene::Lens;
use cellstep_testkit::{cases, indexed, questions};
use std::ops::ControlFlow;

fn example(name: &str) -> Program {
    ENGINE.example(name).unwrap().program()
}

fn asked(program: &Program) -> Vec<String> {
    questions(&ENGINE, program).into_iter().map(|(prompt, answer)| format!("{prompt} {answer}")).collect()
}

#[test]
fn an_access_asks_for_the_owner() {
    let asked = asked(&example("figure-3"));
    assert_eq!(asked[..2], ["Which array holds v[5, 6]? h5 @26", "Which array holds v[1, 1]? The initial array"]);
    assert_eq!(asked.len(), 51);
}

#[test]
fn the_index_array_is_asked_about_even_where_it_goes_wrong() {
    let rule = "To which array does the index array's rule send";
    assert_eq!(asked(&example("reused-block")), [format!("{rule} v[1, 3]? h2 @0"), format!("{rule} v[3, 3]? h1 @5")]);
}

#[test]
fn reallocation_asks_what_moves_and_where_to() {
    let asked = asked(&example("figure-3").strategy("realloc"));
    assert_eq!(asked[0], "How many elements does extend(v, 1, 4, 1, 5) move? 12");
    assert_eq!(asked[3], "The whole array is one block at @62. At which address is v[5, 6]? @95");
}

#[test]
fn plain_pascal_asks_about_tests_loops_and_stores() {
    let list = asked(&example("linked-list"));
    assert_eq!(
        list[..5],
        [
            "Is at <> nil true? No",
            "Which variable does the assignment to fresh^.key change? @1",
            "Which variable does the assignment to fresh^.next change? @1",
            "Which variable does the assignment to at change? head (9)",
            "Does the loop i := 1 to 4 run its body next? Yes",
        ]
    );
    assert_eq!(asked(&example("figure-10a"))[2], "Which variable does the assignment to a[i, j] change? a[1, 2] (10)");
}

#[test]
fn the_right_answer_can_be_clicked_in_the_picture_before_and_moves_about() {
    for name in ["figure-3", "downwards", "linked-list"] {
        let (mut before, mut answers) = (Vec::new(), std::collections::BTreeSet::new());
        indexed(&ENGINE, &example(name)).scan(Position::Tick(0), &mut |instant| {
            if let Some(question) = instant.question() {
                let nodes = &question.choices[question.answer].nodes;
                assert!(nodes.is_empty() || nodes.iter().any(|node| before.contains(node)), "{name}: {question:?}");
                answers.insert(question.answer);
            }
            before = instant.diagram(&Lens::default()).nodes().map(|node| node.id).collect();
            ControlFlow::Continue(())
        });
        assert!(answers.len() > 2, "{name}");
    }
}

#[test]
fn every_case_has_sound_questions_under_every_strategy() {
    for case in cases(&ENGINE, "tests/cases") {
        for strategy in ENGINE.strategies {
            let count = asked(&Program { max_steps: 3000, ..case.program.clone() }.strategy(strategy)).len();
            assert!(count > 0, "{} {strategy}", case.name);
        }
    }
}
