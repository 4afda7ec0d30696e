//! Bad input, run-time errors and limits.

use cellstep_engine::Program;
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::Status;
use cellstep_testkit::{cases, described, refusals, run};

#[track_caller]
fn refused(source: &str, expected: &[&str]) {
    let found = refusals(&ENGINE, &Program::new(source));
    assert!(
        found.len() == expected.len() && found.iter().zip(expected).all(|(found, part)| found.contains(part)),
        "{found:#?}"
    );
}

#[track_caller]
fn fails(body: &str, expected: &str) {
    let source = format!(
        "type ea = array[1..3, 'a'<<'f'] of integer; var v: ea(#, 'b'..'c'); a: array[1..2, 1..2] of real;
         i: integer; d: 0..9; p, q: ^integer; s: set of 1..5; f: text;
         procedure drop(var x: integer); begin shrink(v); x := 1 end; begin {body} end."
    );
    let outcome = run(&ENGINE, &Program::new(&source)).outcome;
    let said = described(&ENGINE, &source, &outcome.diagnostics).concat();
    assert!(outcome.status == Status::Failed && said.contains(expected), "{said}");
}

#[test]
fn several_errors_are_reported_in_one_run() {
    refused(
        "program p;\nvar i: integer; j: nothing;\nbegin\n  i := 'ab';\n  j := 1; k := 2; k := 3;\n  if i then begin i := 1 end;\n  i := 1\n  i := (2\nend.",
        &[
            "2:20 nothing is not declared",
            "4:8 'ab' has the type",
            "5:11 k is not",
            "6:6 i has the type integer",
            "8:3 ; was",
            "9:1 ) was",
        ],
    );
    refused("begin if true then writeln; else writeln end.", &["1:29 This else has no if"]);
    refused("begin writeln(‘a’) end.", &["U+2018", "U+2019"]);
    refused("var i: integer; begin for i := 1 to 2 do i := 3 end.", &["controls a for loop"]);
    refused("label 1; begin goto 1 end.", &["No statement has the label"]);
    refused("begin case 1 of 1, 2: ; 2: end end.", &["2 labels two arms"]);
    refused("label 1; var i: integer; begin goto 1; for i := 1 to 2 do 1: end.", &["jumps into"]);
    refused("begin writeln", &["stops too early"]);
    refused("", &["no program"]);
}

#[test]
fn turbo_pascal_is_named() {
    let turbo = "not standard Pascal";
    refused("program p; uses crt; var s: string[9]; i: integer; begin s := 'a'; inc(i); i += 1 end.", &[turbo; 4]);
    refused("const n: integer = 1; begin writeln(integer('a')) end.", &[turbo; 2]);
}

#[test]
fn the_rules_of_extendible_arrays_are_named() {
    let with = |rest: &str| format!("type ea = array[1..3, 1≪9] of integer; {rest} begin end.");
    refused(&with("r = record a: ea end; s = array[1..2] of ea;"), &["field of a record", "element of an array"]);
    refused(
        &with("var u: ea; v: ea(#, 0..2); w: ea(1..2, 1..2);"),
        &["initial array", "limits 1..9 of dimension 2", "Dimension 1 is not"],
    );
}

#[test]
fn the_rules_of_conformant_arrays_are_named() {
    let with = |inner: &str, body: &str| {
        format!(
            "type small = 1..5; var u: array[0..3] of integer; v: array[1..2] of integer; r: array[1..2] of real;
               c: array[char] of integer; e: array[1<<3] of integer(1..1); i: integer;
             procedure two(var a, b: array[lo..hi: small] of integer); begin end;
             procedure own(a: array[lo..hi: integer] of integer); begin end;
             procedure p(var a: array[lo..hi: integer] of integer); begin {inner} end; begin {body} end."
        )
    };
    refused(&with("lo := 1; own(a); v := a; read(hi)", ""), &["not lo", "by value", "is needed", "not hi"]);
    refused(&with("", "two(u, u); two(v, u)"), &["0..3 of u do not all lie in small", "shares its bounds"]);
    refused(&with("", "p(r); p(c); p(e); p(i); own(1); own(r)"), &["is needed"; 6]);
    for (heading, cause) in [
        ("a: array[1..3] of char", "must be a name"),
        ("a: array[x..y: real] of char", "ordinal type"),
        ("a: array[x..x: char] of char", "declared twice"),
        ("a: array[x..y: char] of text", "by value"),
        ("a: array of char", "not standard Pascal"),
    ] {
        refused(&format!("procedure p({heading}); begin end; begin end."), &[cause]);
    }
    let differing = "procedure p(procedure q(a: array[x..y: char] of char)); begin end;
        procedure r(a: array[x..y: integer] of char); begin end; begin p(r) end.";
    refused(differing, &["not a routine with the parameters"]);
    for (inner, cause) in [
        ("for i := 1 to 9 do a[i] := i", "4 is outside the bounds 0..3 of dimension 1"),
        ("i := a[lo - 1]", "-1 is outside the bounds 0..3"),
        ("two(a, a)", "0 is outside the range 1..5"),
        ("pack(a, 3, v)", "4 is outside the bounds 0..3"),
        ("unpack(a, v, 1)", "4 is outside the bounds 1..2"),
    ] {
        let source = with(inner, "p(u)");
        let said = described(&ENGINE, &source, &run(&ENGINE, &Program::new(&source)).outcome.diagnostics).concat();
        assert!(said.contains(cause), "{said}");
    }
}

#[test]
fn calls_share_the_room_for_a_conformant_copy() {
    let source = "var a: array[1..100] of char; procedure p(b: array[x..y: integer] of char); begin end;
        begin p(a); p(a); p(a) end.";
    assert_eq!(cellstep_testkit::counter(&run(&ENGINE, &Program::new(source)), "peak_array_words"), 200);
}

#[test]
fn run_time_errors_give_their_cause() {
    fails("v[1, 'd'] := 1", "'d' is outside the current bounds 'b'..'c' of dimension 2");
    fails("extend(v, #, #, #, 'g')", "Dimension 2 cannot be extended to 'g': its limits are 'a'..'f'");
    fails("extend(v, #, 4, #, #)", "Dimension 1 cannot be extended to 4: it is fixed at 1..3");
    fails("shrink(v)", "no extension to take back");
    fails("extend(v, #, #, #, 'd'); drop(v[1, 'd'])", "has been freed");
    fails("i := 3; a[1, i] := 1", "3 is outside the bounds 1..2 of dimension 2");
    fails("i := 10; d := i", "10 is outside the range 0..9");
    fails("for d := 8 to 10 do", "10 is outside the range 0..9");
    fails("s := [2, 6]", "6 cannot be a member");
    fails("p := nil; i := p^", "is nil");
    fails("new(p); q := p; dispose(p); new(p); q^ := 1", "has been freed");
    fails("case i + 2 of 1: end", "labelled 2");
    fails("i := maxint; i := i + 1", "cannot hold 2147483648");
    fails("i := 1 div i", "divides by zero");
    fails("writeln(sqrt(i - 1))", "no real value");
    fails("read(i)", "past the end");
    fails("rewrite(f); writeln(f, 'x1'); reset(f); read(f, i)", "the text has x1");
}

#[test]
fn runaway_programs_stop_at_a_limit() {
    for source in [
        "var v: array[1<<2, 1..9000000] of char(1..1, #); begin while true do end.",
        "var v: array[1<<9000, 1<<9000, 1<<9000] of char(1..1, 1..1, 1..1); begin writeln(1:maxint) end.",
        "type big = array[1..50000000] of integer; var p: ^big; begin new(p) end.",
    ] {
        assert_eq!(run(&ENGINE, &Program { max_steps: 100_000, ..Program::new(source) }).outcome.status, Status::Limit);
    }
    refused("var a: array[integer, integer] of real; begin end.", &["512 MiB"]);
}

#[test]
fn only_a_program_that_can_read_asks_for_input() {
    let reads = |source| ENGINE.run(&Program::new(source)).unwrap().reads_input();
    assert!(!reads("program p(input, output); var f: text; c: char; begin reset(f); read(f, c); writeln(eof(f)) end."));
    assert!(reads("begin readln end.") && reads("begin writeln(eof) end.") && reads("begin write(input^) end."));
}

#[test]
fn nesting_to_the_limit_fits_a_small_stack() {
    let check = || {
        for (start, open, middle, close, end) in [
            ("begin write(", "(", "1", ")", ") end."),
            ("begin write(", "1+abs(", "1", ")", ") end."),
            ("function f(i: integer): integer; begin end; begin write(", "1*f(", "1", ")", ") end."),
            ("var v: array[0<<1] of integer(0..0); begin write(", "v[", "0", "]", ") end."),
            ("begin ", "case 1 of 1: ", "", " end", " end."),
            ("begin ", "begin ", "", " end", " end."),
            ("type t = ", "record a: ", "char", " end", "; begin end."),
            ("", "procedure p; ", "", "begin end; ", "begin end."),
        ] {
            let source = |depth: usize| [start, &open.repeat(depth), middle, &close.repeat(depth), end].concat();
            assert_eq!(run(&ENGINE, &Program::new(source(1000))).outcome.status, Status::Finished);
            refused(&source(5000), &["nested deeper"]);
        }
        let chain = format!("begin {} write(1:1) end.", "if false then else ".repeat(5000));
        assert_eq!(run(&ENGINE, &Program::new(chain)).output, "1");
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn a_program_with_a_piece_missing_is_refused_or_runs() {
    for case in cases(&ENGINE, "tests/cases") {
        let words: Vec<_> = case.program.source.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for at in (0..words.len()).step_by(3) {
            let source = [&words[..at], &words[at + 1..]].concat().concat();
            match ENGINE.run(&Program { source: source.clone(), max_steps: 3000, ..case.program.clone() }) {
                Ok(run) => assert!(run.finish().steps <= 3000),
                Err(errors) if at % 20 == 0 => assert!(!described(&ENGINE, &source, &errors).is_empty()),
                Err(errors) => assert!(errors.iter().all(|error| !error.spans.is_empty())),
            }
        }
    }
}
