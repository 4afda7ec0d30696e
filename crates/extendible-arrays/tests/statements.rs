//! The program level agrees with the machine.

use cellstep_engine::Program;
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::Position;
use cellstep_messages::{Language, Piece, Translator};
use cellstep_scene::{Lens, Text};
use cellstep_testkit::{argument, course_programs, each_stop, indexed, lens_on, run, speaks_plainly};

const STATEMENT: usize = 2;
const CALL: usize = 3;

fn english() -> Translator {
    Translator::new(Language::En, &[ENGINE.locales])
}

fn sentences(source: &str, grain: usize) -> Vec<String> {
    let (mut all, words) = (Vec::new(), english());
    each_stop(&ENGINE, &Program::new(source), grain, |it| all.push(words.text(&it.narrate(grain).message)));
    all
}

/// What the machine writes for an expression of numbers alone.
fn evaluated(expression: &str) -> Option<String> {
    let mut words = expression.split(|it: char| !it.is_alphabetic());
    words.all(|word| ["", "div", "mod", "and", "or", "not"].contains(&word)).then_some(())?;
    let program = Program::new(format!("program p(output); begin write({expression}) end."));
    (!expression.contains(['↑', '…', '.'])).then(|| run(&ENGINE, &program).output.trim().to_lowercase())
}

#[test]
fn statements_and_calls_are_told_with_their_values() {
    let source = "program p(output); var sum, i: integer; a: array[1..3] of integer;
        function twice(n: integer): integer; begin twice := 2 * n end;
        procedure bump(var x: integer; c: char); begin x := x + 1 end;
        begin sum := 14; i := 3; a[i] := 6; sum := sum + a[i] * i; if sum > 1 then bump(a[i], 'A'); i := twice(i) end.";
    let said = [sentences(source, STATEMENT), sentences(source, CALL)].concat();
    for expected in [
        "a[3] becomes 6.",
        "sum becomes 32, which is 14 + 6 * 3.",
        "32 > 1, so the then part runs.",
        "bump(a[3], 'A') is called, and in it x stands for a[3].",
        "twice(3) returns 6 to p.",
    ] {
        assert!(said.iter().any(|it| it == expected), "{expected} is not in {said:#?}");
    }
}

#[test]
fn at_every_statement_the_values_told_are_the_machines() {
    let (words, mut worked, mut stored, mut tests) = (english(), 0, 0, 0);
    for (name, program) in course_programs(&ENGINE) {
        let mut written = 0;
        each_stop(&ENGINE, &program, STATEMENT, |instant| {
            let message = instant.narrate(STATEMENT).message;
            let (said, get) = (words.text(&message), |name| argument(&message, name));
            match &*message.key {
                "tell-assign" | "tell-for" if get("value").parse::<i64>().is_ok() => {
                    if let Some(value) = evaluated(&get("values")).filter(|_| message.key == "tell-assign") {
                        assert_eq!(value, get("value"), "{name}: {said}");
                        worked += 1;
                    }
                    if let Some(Piece::Name(_, id)) = words.pieces(&message).first() {
                        let memory = instant.diagram(&Lens { pinned: vec![*id], ..Lens::default() });
                        let holder = memory.nodes().find(|node| node.id == *id).unwrap();
                        let holds = |text: &Text| matches!(text, Text::Literal(it) if it.split(' ').any(|it| it == get("value")));
                        assert!(holder.slots.iter().any(|slot| holds(&slot.text)), "{name}: {said} {holder:?}");
                        stored += 1;
                    }
                }
                "tell-test" => {
                    if let Some(truth) = evaluated(&get("values")) {
                        assert_eq!(truth, get("truth"), "{name}: {said}");
                        tests += 1;
                    }
                }
                "tell-write" => {
                    let new = String::from_utf8_lossy(&instant.output()[written..]).into_owned();
                    assert!(new.contains(get("text").trim_end_matches('…')), "{name}: {said}");
                }
                _ => {}
            }
            written = instant.output().len();
        });
        for grain in [STATEMENT, CALL] {
            speaks_plainly(&ENGINE, &program, grain, |code| code.contains('@') || code.starts_with("sro"));
        }
    }
    assert!(worked > 100 && stored > 300 && tests > 100, "{worked} {stored} {tests}");
}

#[test]
fn at_every_call_the_stack_has_the_calls_that_have_not_returned() {
    let mut count = 0;
    for (name, program) in course_programs(&ENGINE) {
        let mut calls = Vec::new();
        each_stop(&ENGINE, &program, CALL, |instant| {
            let (message, diagram) = (instant.narrate(CALL).message, instant.diagram(&lens_on("program")));
            // What a pointer leads to may change while the call lasts.
            let plain = |call: &str| call.split(['↑', '[', '…']).next().unwrap().to_string();
            match &*message.key {
                "tell-call" => calls.push(plain(&argument(&message, "call"))),
                "tell-return" | "tell-result" => {
                    assert_eq!(calls.pop().unwrap(), plain(&argument(&message, "call")), "{name}")
                }
                _ => return,
            }
            let frames: Vec<_> = diagram.nodes().filter(|node| node.id.space == 'k').collect();
            assert_eq!(frames.len(), calls.len() + 1, "{name}");
            for (frame, call) in frames.iter().zip(calls.iter().rev()) {
                assert!(matches!(&frame.slots[0].text, Text::Literal(it) if it.starts_with(call)), "{name}: {frame:?}");
            }
            count += 1;
        });
        assert!(calls.is_empty(), "{name}");
    }
    assert!(count > 150, "{count}");
}

#[test]
fn the_instruction_grain_draws_the_operands() {
    let program = Program::new("program p; var x: integer; begin x := 6; x := 14 + x * 3 end.");
    let (mut run, mut stacks) = (indexed(&ENGINE, &program), Vec::new());
    for index in 1..run.reach().steps() {
        let diagram = run.at(Position::Stop { grain: 0, index }, |it| it.diagram(&Lens::default().on_grain(0)));
        let operands = diagram.nodes().filter(|node| node.id.space == 'o').map(|node| &node.slots[0].text);
        let values = operands.filter_map(|text| if let Text::Literal(it) = text { Some(&it[..]) } else { None });
        stacks.push(values.collect::<Vec<_>>().join(" "));
    }
    assert!(stacks.join("; ").contains("14; 14 6; 14 6 3; 14 18; 32; "), "{stacks:?}");
}
