use crate::*;
use cellstep_machine::Status;
use cellstep_testkit::refusals;

#[test]
fn every_syntax_error_is_reported_with_its_place() {
    assert_eq!(
        refusals(&ENGINE, &Program::new("p(a b).\nq(X :- r.\nok.\ns§(a).\nwrite(_).\nt :- 1.\nu")),
        [
            "1:5 An operator, a comma or a closing bracket is missing before b.",
            "2:2 This bracket is never closed.",
            "4:2 The character § (U+00A7) cannot be used outside quotes and comments.",
            "5:1 write/1 is an ISO built-in predicate, and cannot be redefined.",
            "6:6 This cannot be a goal. A goal is an atom, a compound term or a variable.",
            "7:1 The clause needs a full stop after this.",
        ]
    );
}

#[test]
fn an_unknown_predicate_names_a_near_match() {
    let program = Program::new("parent(a, b).\n?- parnt(a, _).");
    assert_eq!(complaints(&program), ["2:4 There is no predicate parnt/2. Did you mean parent/2?"]);
}

#[test]
fn an_unknown_directive_is_a_warning() {
    let loaded = ENGINE.run(&Program::new(":- mode(p(+)). ?- true.")).unwrap();
    assert_eq!(loaded.warnings().len(), 1);
    assert_eq!(loaded.finish().output, "true.\n");
}

#[test]
fn nesting_to_the_limit_fits_a_small_stack() {
    let nested =
        |open: &str, close: &str, depth| Program::new(format!("?- {}true{}.", open.repeat(depth), close.repeat(depth)));
    let work = move || {
        for (open, close) in [("(fail;", ")"), ("(", "->true)"), ("call(", ")"), ("is_list([", "])")] {
            let depth = 1000 / close.matches([')', ']']).count();
            assert_eq!(run(&nested(open, close, depth)).output, "true.\n");
            assert!(refusals(&ENGINE, &nested(open, close, depth + 1))[0].contains("nested deeper"));
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(work).unwrap().join().unwrap();
}

#[test]
fn runaway_programs_end_at_a_limit() {
    assert_eq!(run(&Program::new("?- functor(_, f, 100000000).")).outcome.status, Status::Limit);
    assert!(
        complaints(&Program::new("p(A, B, C, D) :- p(A, B, C, D), p(A, B, C, D). ?- p(1, 2, 3, 4)."))[0]
            .contains("512 MiB")
    );
    for source in ["?- repeat, fail.", ":- dynamic p/0. p :- p. ?- p."] {
        assert_eq!(run(&Program { max_steps: 10_000, ..Program::new(source) }).outcome.status, Status::Limit);
    }
}
