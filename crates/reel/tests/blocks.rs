//! What blocks show, and what they say when they are wrong.

use cellstep_deck::Deck;
use cellstep_draw::{Form, Size};
use cellstep_messages::Language;
use cellstep_reel::{Contents, Problem, Reel, capture};

const TREE: &str = "engine: tree-copy\nexample: two-on-the-stack\n";

fn open(inside: &str) -> Result<(Reel, Contents), Problem> {
    let deck = Deck::read(&format!("# Title\n```cellstep\n{inside}\n```")).unwrap();
    let mut reel = Reel::open(deck.blocks().next().unwrap(), Language::En)?;
    let contents = reel.prepared()?;
    Ok((reel, contents))
}

fn range(inside: &str) -> (u64, u64) {
    let Ok((_, Contents::Steps(range))) = open(inside) else { panic!("{:?}", open(inside).err()) };
    (range.first, range.last)
}

#[test]
fn a_position_is_a_number_a_share_or_an_event() {
    for (cues, expected) in [
        ("", (0, 22)),
        ("from: 3\nto: +4", (3, 7)),
        ("from: 50%\nto: 999", (11, 22)),
        ("from: second write - 1\nto: next read", (5, 7)),
        ("from: last read\nto: end - 1", (21, 21)),
        ("from: 2nd cell\ngrain: cell", (2, 6)),
    ] {
        assert_eq!(range(&format!("{TREE}{cues}")), expected, "{cues}");
    }
}

#[test]
fn an_event_survives_an_edit_that_moves_it() {
    let program = |padding: &str| {
        format!(
            "engine: heap-trail\ngoal: main\nfrom: the first trail push\n\np(a).\np(b).\nq.\nmain :- {padding}T = f(X), p(X), write(T)."
        )
    };
    let steps = ["", "q, q, q, "].map(|padding| {
        let (mut reel, _) = open(&program(padding)).unwrap();
        let (first, _) = range(&program(padding));
        assert_eq!([first - 1, first].map(|step| reel.still(step, Form::Wide).lanes[0].counters[0].1), [0, 1]);
        first
    });
    assert!(steps[0] < steps[1]);
}

#[test]
fn a_range_near_the_start_of_an_endless_run_is_found_without_running_it_all() {
    assert_eq!(
        range("engine: heap-trail\ngoal: loop\nfrom: 5\nto: 9\nmax-steps: 999999999999\n\nloop :- loop."),
        (5, 9)
    );
}

#[test]
fn a_table_has_the_counts_of_real_runs() {
    let block = "engine: tree-copy\nmode: table\nstrategy: treecopy1, treecopy2\nvary: N = 10, 1000\n\n#list N";
    let Ok((_, Contents::Table(table))) = open(block) else { panic!() };
    let texts: Vec<Vec<_>> =
        table.rows.iter().map(|row| row[1..].iter().map(|cell| cell.0.as_str()).collect()).collect();
    assert_eq!(texts, [["N = 10", "N = 1,000"], ["30", "3,000"], ["20", "2,000"]]);
    assert_eq!(table.rows[2][2].1, Some(67));
}

#[test]
fn a_table_runs_a_repeated_strategy_once() {
    let block = format!("{TREE}mode: table\nstrategy: {}", "lee, clark, ".repeat(1000));
    let Ok((_, Contents::Table(table))) = open(&block) else { panic!() };
    assert_eq!(table.rows.len(), 3);
}

#[test]
fn a_mistake_names_its_line_in_the_deck() {
    for (inside, expected) in [
        ("example: list", "Line 2: This block does not say which engine"),
        ("engine: tree", "Line 3: There is no engine called tree"),
        ("engine: tree-copy\n(a . b)", "Line 4: This is not a “key: value” line"),
        ("engine: tree-copy\ncolour: red", "Line 4: A block has no setting called colour"),
        ("engine: tree-copy", "Line 2: This block has no program"),
        ("engine: tree-copy\n\n(a\n  b))", "Line 6, column 5"),
        ("engine: tree-copy\nmode: table\n\n(a", "Line 6, column"),
        ("engine: tree-copy\nfrom: first sneeze\n\n(a)", "Line 4: first sneeze is not a position"),
        ("engine: tree-copy\nfrom: 0\nto: first ff\n\n(a)", "Line 5: This run never gets to “first ff”"),
        ("engine: tree-copy\nfrom: 4\n\n(a)", "Line 4: There is no step 4: this run has 3"),
        ("engine: tree-copy\nfrom: 2\nto: 1\n\n(a)", "Line 5: The range ends at step 1"),
    ] {
        let text = open(inside).err().unwrap().text;
        assert!(text.starts_with(expected), "{inside:?} gave {text}");
    }
}

#[test]
fn every_example_comes_back_from_its_captured_block() {
    for engine in cellstep_catalog::ENGINES {
        for example in engine.examples {
            let mut program = example.program();
            program.source += "\n";
            let link = cellstep_catalog::link_to(engine, &program, 0, cellstep_machine::Clock::START).fragment();
            let deck = Deck::read(&capture(&link).unwrap().0.markdown()).unwrap();
            assert_eq!(
                Reel::open(deck.blocks().next().unwrap(), Language::Ja).unwrap().link(0),
                link,
                "{}",
                example.name
            );
        }
    }
}

#[test]
fn every_message_is_in_both_languages() {
    cellstep_testkit::same_messages(cellstep_reel::LOCALES);
}

#[test]
fn a_block_can_be_in_order_of_address() {
    let svg = |order: &str| open(&format!("{TREE}{order}")).map(|(mut reel, _)| reel.svg(0));
    assert!(svg("order: address").unwrap().contains("by address"));
    assert_eq!(svg("order: shape").unwrap(), svg("").unwrap());
    assert!(svg("order: alphabet").is_err());
}

#[test]
fn a_block_can_show_the_program_level() {
    let svg =
        |keys: &str| open(&format!("engine: heap-trail\n{keys}\n\np(a). ?- p(X).")).map(|(mut reel, _)| reel.svg(1));
    assert!(svg("view: both").unwrap().contains(">Proof") && !svg("grain: goal").unwrap().contains(">Proof"));
    assert!(svg("view: program\ntree: search").unwrap().contains(">Search"));
    assert!(svg("view: all").is_err() && open(&format!("{TREE}view: both")).is_err());
}

#[test]
fn a_small_picture_is_enlarged_on_a_slide_and_a_full_one_is_not() {
    let width = |source: &str| {
        let (mut reel, _) = open(&format!("engine: tree-copy\n\n{source}")).unwrap();
        let svg = reel.still_in(0, Size::new(1200.0, 450.0)).lanes.remove(0).svg;
        svg.split("viewBox=\"0 0 ").nth(1).unwrap().split(' ').next().unwrap().parse::<u32>().unwrap()
    };
    assert_eq!((width("(a b)"), width("#complete 100")), (800, 1200));
}
