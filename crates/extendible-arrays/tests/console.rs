//! Input that is typed as the program asks for it.

use cellstep_engine::Program;
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::{Phase, Position};
use cellstep_testkit::indexed;

fn program(body: &str, input: &str) -> Program {
    let source = format!("program p(input, output); var n: integer; c: char; f: text; begin {body} end.");
    Program { input: input.into(), ..Program::new(source) }
}

fn waits(program: &Program) -> bool {
    indexed(&ENGINE, program).glance(Position::End, |end| end.phase() == Phase::Waiting)
}

#[test]
fn a_program_that_may_ask_waits_at_any_look_past_the_end() {
    for body in ["read(c)", "readln", "c := input^", "get(input)", "if eoln then", "if eof then"] {
        let asking = |input| program(body, input).set("more-input", "ask");
        assert_eq!([program(body, ""), asking(""), asking("x\n")].map(|it| waits(&it)), [false, true, false], "{body}");
    }
}

#[test]
fn a_missing_number_is_always_waited_for_but_not_from_a_file() {
    assert!(waits(&program("read(n)", " \n")));
    assert!(!waits(&program("rewrite(f); reset(f); read(f, n)", "").set("more-input", "ask")));
}

#[test]
fn each_line_is_echoed_where_it_is_first_read() {
    let mut run =
        indexed(&ENGINE, &program("write('a'); read(n); write('bc'); read(n); read(n)", "1 2\r\n\n3\nunread"));
    let mut echoes = |most| {
        run.glance(Position::End, |end| end.echoes(most)).into_iter().map(|it| (it.after, it.text)).collect::<Vec<_>>()
    };
    assert_eq!(echoes(9), [(1, "1 2".into()), (3, String::new()), (3, "3".into())]);
    assert_eq!(echoes(1), [(3, "3".into())]);
}
