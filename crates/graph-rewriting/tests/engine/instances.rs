//! The program level agrees with the machine.

use crate::*;
use cellstep_messages::{Language, Translator};
use cellstep_scene::{Diagram, Text};
use cellstep_testkit::{argument, drawn, each_stop, lens_on, speaks_plainly};

const REWRITE: usize = 3;

fn sentences(source: &str) -> Vec<String> {
    let (mut all, words) = (Vec::new(), Translator::new(Language::En, &[ENGINE.locales]));
    each_stop(&ENGINE, &Program::new(source), REWRITE, |it| all.push(words.text(&it.narrate(REWRITE).message)));
    all.pop();
    all
}

fn text(diagram: &Diagram) -> String {
    let line = |thing: &cellstep_scene::Thing| match &thing.node.slots[0].text {
        Text::Literal(line) => line.clone() + " ",
        other => panic!("{other:?}"),
    };
    diagram.areas.last().unwrap().things.iter().map(line).collect()
}

#[test]
fn a_rewrite_is_told_with_its_data() {
    for (source, said) in [
        (
            "n(84), n(36). gcd @@ n(A), n(B) :- A > B, C = A - B | n(C), n(B).",
            "By gcd, n(84), n(36) become n(48), n(36), since 84 > 36.",
        ),
        ("f([1, 2, 3]). f([H|T]) :- /* no more */ g(H, [0 | T]).", "f([1, 2, 3]) becomes g(1, [0, 2, 3])."),
        ("a(3). a(X) :- (X + 1) * 2 > (X - 1) | .", "a(3) vanishes, since (3 + 1) * 2 > (3 - 1)."),
        ("r = 1 + 2.", "By a built-in rule, r = 1 + 2 becomes r = 3."),
        ("k, a(1). k \\ a(X) :- int(X) | b(X).", "k, a(1) become k, b(1)."),
        ("a(t(x, y)). a($g) :- ground($g) | b($g), c($g).", "a(t(x, y)) becomes b(t(x, y)), c(t(x, y))."),
        ("{go, a(1), {b}}. {go, $p} :- out{$p}.", "{go, a(1), {b}} becomes out{a(1), {b}}."),
        ("{go}. {$p[], go} :- done, $p[].", "{go} becomes done."),
        ("c(X, Y), d(Y, X). c(A, B) :- e(A, B).", "c(A, B) becomes e(A, B)."),
    ] {
        assert_eq!(sentences(source)[0], said);
    }
    let long = format!("f({:?}). f(L) :- g(L).", (1..500).collect::<Vec<_>>());
    assert!(
        sentences(&long)[0].starts_with("f([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, …]) becomes"),
        "{:?}",
        sentences(&long)
    );
}

/// The instance is a rule, and one use of it on the text before gives the text after.
#[test]
fn at_every_stop_the_instance_turns_the_last_text_into_the_next() {
    let mut replayed = 0;
    for (name, program) in course_programs(&ENGINE) {
        let mut before = indexed(&ENGINE, &program).at(Position::Tick(0), |it| text(&it.diagram(&lens_on("program"))));
        each_stop(&ENGINE, &program, REWRITE, |instant| {
            let (message, after) = (instant.narrate(REWRITE).message, text(&instant.diagram(&lens_on("program"))));
            if message.key == "say-finish" {
                assert_eq!(output(&after, ""), String::from_utf8_lossy(instant.output()).trim_end(), "{name}");
                return;
            }
            let [head, body] = ["head", "body"].map(|part| argument(&message, part));
            // Where the head has several matches, the replay may take another.
            let has_one_match = || {
                let counting = format!("{before} seen(0). {head}, seen(N) :- N < 2, M = N + 1 | seen(M), {body}.");
                output(&counting, "").contains("seen(1)")
            };
            if !head.contains('…') && !body.contains('…') {
                let replay = output(&format!("{before} once. once, {head} :- {body}."), "");
                assert!(!replay.contains("once"), "{name}: {head} is not in {before}");
                if has_one_match() {
                    let letters = |text: &str| {
                        let mut words: Vec<_> =
                            text.split(|it: char| !it.is_alphanumeric()).map(String::from).collect();
                        words.retain(|word| !word.is_empty() && !word.starts_with('L'));
                        words.sort();
                        words
                    };
                    // A cycle can be written from any of its atoms.
                    let expected = output(&after, "");
                    match expected.contains("L0") {
                        true => assert_eq!(letters(&replay), letters(&expected), "{name}: {head} :- {body}"),
                        false => assert_eq!(replay, expected, "{name}: {head} :- {body}"),
                    }
                    replayed += 1;
                }
            }
            before = after;
        });
        speaks_plainly(&ENGINE, &program, REWRITE, |code| code.contains('#'));
    }
    assert!(replayed > 50, "{replayed}");
}

#[test]
fn an_atom_of_the_body_carries_on_from_the_one_that_it_replaces() {
    let program = Program::new("x, a(1), y. a(N) :- int(N) | b(N).");
    let key = |index, label: &str| {
        let drawing = drawn(&ENGINE, &program, Position::Stop { grain: REWRITE, index }, &lens_on("program"));
        let own = drawing.figures.iter().find(|it| it.id.space == 'a' && it.slots[0].text == label).unwrap();
        (own.key(), own.id)
    };
    let (head, body) = (key(0, "a"), key(1, "b"));
    assert!(head.0 == body.0 && head.1 != body.1 && key(1, "x").0 != body.0);
}

#[test]
fn an_atom_lights_the_place_where_it_was_written() {
    let source = "start(1). start(N) :- int(N) | done(N).";
    for (index, label, written) in [(0, "start", "start(1)"), (1, "done", "done(N)")] {
        let position = Position::Stop { grain: REWRITE, index };
        let diagram = indexed(&ENGINE, &Program::new(source)).at(position, |it| it.diagram(&lens_on("both")));
        let atom = diagram.nodes().find(|node| node.slots[0].text == label.into()).unwrap().id;
        let span = diagram.sources.iter().find(|it| it.0 == atom).unwrap().1;
        assert_eq!(&source[span.start as usize..span.end as usize], written);
        assert!(diagram.areas.last().unwrap().things[0].node.kin.contains(&atom));
    }
}
