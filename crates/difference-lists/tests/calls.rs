//! The program level agrees with the machine.

use cellstep_difference_lists::ENGINE;
use cellstep_engine::Program;
use cellstep_messages::{Language, Translator};
use cellstep_scene::{Diagram, Text, Tone};
use cellstep_testkit::{argument, course_programs, each_stop, lens_on, run, speaks_plainly};

const CALL: usize = 3;

fn line(text: &Text) -> &str {
    if let Text::Literal(line) = text { line } else { "" }
}

/// The calls that have not ended, the oldest first.
fn stack(diagram: &Diagram) -> Vec<&str> {
    diagram.areas[0].things.iter().rev().filter(|it| it.count > 0).map(|it| line(&it.node.slots[0].text)).collect()
}

/// The items of a list that is written in brackets.
fn items(list: &str) -> Vec<&str> {
    let (inner, mut depth) = (&list[1..list.len() - 1], 0);
    let is_gap = |it: char| {
        depth += i32::from(it == '(') - i32::from(it == ')');
        it == ' ' && depth == 0
    };
    inner.split(is_gap).filter(|item| !item.is_empty()).collect()
}

#[test]
fn calls_are_told_by_value_and_a_tail_call_replaces_its_caller() {
    let source = "(define (len xs n) (if (null? xs) n (len (cdr xs) (+ n 1)))) (* 2 (len (++ '(a) '(b)) 0))";
    let (mut said, words) = (Vec::new(), Translator::new(Language::En, &[ENGINE.locales]));
    each_stop(&ENGINE, &Program::new(source), CALL, |instant| {
        let (message, diagram) = (instant.narrate(CALL).message, instant.diagram(&lens_on("program")));
        let replaced = diagram.areas[0].things.iter().find(|it| it.node.tone == Tone::Ghost);
        assert_eq!(replaced.is_some(), message.key == "call-tail");
        said.push(words.text(&message));
    });
    let expected = [
        "(len (a b) 0) is called, and its caller waits in (* 2 ▢).",
        "(len (b) 1) is all that is left of (len (a b) 0), so it takes that call's place.",
        "(len () 2) is all that is left of (len (b) 1), so it takes that call's place.",
        "(len () 2) returns 2.",
    ];
    assert!(said[1].starts_with("(++ (a) (b)) is (a b)."), "{said:?}");
    assert_eq!(said[2..6], expected);
}

#[test]
fn an_error_is_shown_in_its_call_above_the_calls_that_wait() {
    for wrong in ["oops", "(car xs)", "(len xs 1)", "(7 xs)", "(+ 1 xs)", "(/ 1 0)", "(cond (#f 1))"] {
        let source = format!("(define (len xs) (if (null? xs) {wrong} (+ 1 (len (cdr xs))))) (len '(a b))");
        let mut last = Diagram::default();
        each_stop(&ENGINE, &Program::new(source), CALL, |instant| last = instant.diagram(&lens_on("program")));
        let top = &last.areas[0].things[0].node;
        assert_eq!(stack(&last), ["(len (a b))", "(len (b))", "(len ())"], "{wrong}");
        assert_eq!((top.tone, line(&top.slots[1].text)), (Tone::Fault, wrong));
    }
}

#[test]
fn at_every_stop_the_calls_nest_and_return_what_the_functions_give() {
    let (mut returns, mut appends) = (0, 0);
    for (name, program) in course_programs(&ENGINE) {
        let mut calls: Vec<String> = Vec::new();
        let own_output = run(&ENGINE, &program).output;
        each_stop(&ENGINE, &program, CALL, |instant| {
            let (message, diagram) = (instant.narrate(CALL).message, instant.diagram(&lens_on("program")));
            let (shown, top) = (stack(&diagram), || &diagram.areas[0].things[0].node);
            match &*message.key {
                "call-call" => calls.push(line(&top().slots[0].text).into()),
                "call-tail" => *calls.last_mut().unwrap() = line(&top().slots[0].text).into(),
                "call-return" => {
                    let (call, value) = (calls.pop().unwrap(), line(&top().slots[1].text));
                    assert_eq!(call, line(&top().slots[0].text), "{name}");
                    // A closure's text does not say what its free variables hold.
                    if !call.contains("lambda") {
                        let is_function = |it: &str| program.source.contains(&format!("(define ({it} "));
                        let quoted = |it: &str| if is_function(it) { it.into() } else { format!("'{it}") };
                        let again: Vec<String> = items(&call).into_iter().map(quoted).collect();
                        let output =
                            run(&ENGINE, &Program::new(format!("{}\n({})", program.source, again.join(" ")))).output;
                        assert_eq!(format!("⇒ {}", output.lines().last().unwrap()), value, "{name}: {call}");
                        returns += 1;
                    }
                }
                "call-append" => {
                    let card = &diagram.areas[2].things[0].node;
                    let (call, result) = line(&card.slots[0].text).split_once(" ⇒ ").unwrap();
                    assert_eq!([items(items(call)[1]), items(items(call)[2])].concat(), items(result), "{name}");
                    if argument(&message, "how") == "history" {
                        let memory = instant.diagram(&lens_on("both"));
                        let made = memory.nodes().find(|node| node.id == card.kin[0]).unwrap();
                        assert!(made.id.space == 'v' && card.slots.len() == 2, "{name}: {made:?}");
                        appends += 1;
                    }
                }
                "call-print" => assert!(own_output.contains(argument(&message, "value").trim_end_matches(['.', ')']))),
                _ => {}
            }
            assert_eq!(calls.len() as u64, instant.call_depth(), "{name}");
            assert_eq!(shown, calls[calls.len() - shown.len()..], "{name}");
        });
        speaks_plainly(&ENGINE, &program, CALL, |code| {
            code.contains('#') && !code.contains("#t") && !code.contains("#f")
        });
    }
    assert!(returns > 80 && appends > 10, "{returns} {appends}");
}
