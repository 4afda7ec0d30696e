//! Text from slides and Japanese input methods, in every language.

use cellstep_catalog::{ENGINES, engine};
use cellstep_engine::Program;
use cellstep_messages::{Language, Translator};

fn check(name: &str, pasted: &str, meant: &str, first_error: &str) {
    let engine = engine(name).unwrap();
    assert_eq!(engine.mended(pasted).as_deref(), Some(meant));
    let errors = engine.run(&Program::new(pasted)).err().unwrap();
    let said = Translator::new(Language::En, &[]).text(&errors[0].message);
    assert!(said.contains(first_error), "{said}");
    assert!(engine.run(&Program::new(meant)).is_ok(), "{meant}");
    assert_eq!(engine.mended(meant), None);
}

#[test]
fn a_lookalike_is_named_and_mended_outside_strings_and_comments() {
    check("tree-copy", "（a ． コーヒー）；注（）", "(a . コーヒー);注（）", "（ (U+FF08) is a full-width bracket");
    check("tree-copy", "(a\u{200b} \"（”\")", "(a \"（”\")", "invisible character here (U+200B)");
    check(
        "heap-trail",
        "p(‘太郎（１）’、0'（）。 % “x”\nq ：ー p(Ｘ, 太郎１).\n?- q.",
        "p('太郎（１）',0'（). % “x”\nq :- p(X, 太郎１).\n?- q.",
        "curly quote",
    );
    check(
        "extendible-arrays",
        "program p; ｛ 注： ｝ { ｝’ }\nbegin write(“it’, 'a’) end.",
        "program p; { 注： } { ｝’ }\nbegin write('it', 'a') end.",
        "｛",
    );
    check("graph-rewriting", "a(1–2)． ／／ （", "a(1-2). // （", "– (U+2013) is a dash");
    check("difference-lists", "(print ‘(１ 2))", "(print '(1 2))", "Write ' instead");
}

#[test]
fn full_width_letters_are_a_name_in_a_program_that_loads() {
    assert_eq!(engine("tree-copy").unwrap().run(&Program::new("(ａ１ b)")).unwrap().finish().output, "(ａ１ b)\n");
}

#[test]
fn no_break_and_full_width_spaces_are_spaces() {
    for engine in ENGINES {
        let program = engine.examples[0].program();
        let spaced = Program { source: program.source.replace('\n', "\n\u{3000}\u{a0}\t"), ..program.clone() };
        let [plain, spaced] = [program, spaced].map(|it| engine.run(&it).unwrap().finish());
        assert_eq!((plain.output, plain.counters), (spaced.output, spaced.counters), "{}", engine.name);
    }
}
