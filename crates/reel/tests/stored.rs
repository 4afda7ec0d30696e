//! What users have stored must open in every release. The files in `format-1/` are never edited.

use cellstep_deck::Deck;
use cellstep_link::Link;
use cellstep_messages::Language;
use cellstep_reel::{Billing, Reel};

fn stored(name: &str) -> String {
    std::fs::read_to_string(format!("{}/tests/format-1/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn a_link_and_a_deck_of_format_1_open_whole_in_each_engine() {
    for (name, strategy, stop, output) in [
        ("tree-copy", "treecopy2", 2, "((木 . b) c . d)\n"),
        ("heap-trail", "wam", 2, "f(木)"),
        ("extendible-arrays", "realloc", 2, "3 7\n"),
        ("graph-rewriting", "static", 1, "c(1). c(2).\n"),
        ("difference-lists", "lazy", 2, "(1 2 3)\n"),
    ] {
        let deck = Deck::read(&stored(&format!("{name}.md"))).unwrap();
        assert_eq!((deck.title.as_str(), deck.slides.len()), (name, 2));
        assert_eq!(deck.slides[1].notes, "<p>For the speaker.</p>\n");
        let block = deck.blocks().next().unwrap();
        let mut reel = Reel::open(block, Language::En).unwrap();
        let Ok(Billing::Steps(range)) = reel.prepared() else { panic!("{name}") };
        assert_eq!((range.first, reel.snapshot(range.last).output.as_str()), (stop, output), "{name}");

        let opened = cellstep_catalog::open(&Link::parse(&stored(&format!("{name}.link"))).unwrap()).unwrap();
        assert_eq!((opened.engine.name, opened.program.strategy.as_str()), (name, strategy));
        assert_eq!(opened.program.source, block.source);
        let mut run = opened.engine.run(&opened.program).unwrap();
        run.index_to(cellstep_machine::Position::End);
        assert_eq!(run.at(opened.positions[0], |it| it.clock().stops[opened.engine.shared_grain]), stop, "{name}");
        assert_eq!(run.finish().output, output);
    }
}

/// In the first revision of the Prolog engine every tick was a step. The goal grain has put ticks between them.
#[test]
fn a_prolog_link_to_a_tick_of_format_1_opens_at_the_same_step() {
    let link = Link::parse(&format!("{}&tick=9", stored("heap-trail.link").trim())).unwrap();
    let opened = cellstep_catalog::open(&link).unwrap();
    let mut run = opened.engine.run(&opened.program).unwrap();
    run.index_to(cellstep_machine::Position::End);
    let clock = run.at(opened.positions[0], |it| it.clock());
    assert!(clock.steps() == 9 && clock.tick > 9, "{clock:?}");
}
