//! How a deck is cut up, and what its Markdown may do.

use cellstep_deck::{Block, Deck, Part};

fn titles(text: &str) -> Vec<String> {
    Deck::read(text).unwrap().slides.into_iter().map(|slide| slide.title).collect()
}

fn html(text: &str) -> String {
    let Part::Html(html) = Deck::read(text).unwrap().slides.remove(0).parts.remove(0) else { panic!() };
    html
}

#[test]
fn a_rule_parts_slides_wherever_it_is_but_in_a_fence() {
    assert_eq!(titles("# A\ntext\n---\n# B\n```\n---\n```\n---\n## `C`\n---\n"), ["A", "B", "C"]);
    assert_eq!(titles("\u{feff}---\r\n# A\r---\r# B"), ["A", "B"]);
    assert_eq!(titles(""), [""]);
}

#[test]
fn front_matter_gives_the_title_and_language_and_a_later_format_is_refused() {
    let deck = Deck::read("---\ncellstep: 1\ntitle: \"Trails\"\nlang: ja\n---\n# A").unwrap();
    assert_eq!((deck.title.as_str(), deck.language.as_str(), deck.slides[0].line), ("Trails", "ja", 6));
    assert_eq!(Deck::read("---\ncellstep: 2\n---\n# A").unwrap_err().message.key, "deck-version");
}

#[test]
fn a_block_knows_its_lines_and_notes_are_kept_apart() {
    let deck = Deck::read("# A\n```cellstep\nengine: x\noops\n\n(a\n\n b)\n```\nafter\nNote: say *this*").unwrap();
    let block = deck.blocks().next().unwrap();
    let fields: Vec<_> = block.fields.iter().map(|it| (it.key.as_str(), it.value.as_str(), it.line)).collect();
    assert_eq!(fields, [("engine", "x", 3), ("", "oops", 4)]);
    assert_eq!((block.line, block.source_offset, block.source.as_str()), (2, 5, "(a\n\n b)\n"));
    assert_eq!((deck.slides[0].parts.len(), deck.slides[0].notes.as_str()), (3, "<p>say <em>this</em></p>\n"));
}

#[test]
fn a_fence_left_open_spoils_only_its_slide() {
    let deck = Deck::read("```cellstep\nengine: x\n---\n# B\n```cellstep\nengine: y\n```\n---\n# C").unwrap();
    assert_eq!(deck.slides.len(), 3);
    assert_eq!(deck.blocks().map(|block| block.is_unclosed).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn a_written_block_reads_back_whatever_its_program_holds() {
    let source = "\n```\n---\nNote: x\n````cellstep\n";
    let deck = Deck::read(&Block::new(source).with("input", "  1 2").markdown()).unwrap();
    let block = deck.blocks().next().unwrap();
    assert_eq!((deck.slides.len(), block.source.as_str(), block.fields[0].value.as_str()), (1, source, "  1 2"));
}

#[test]
fn whatever_could_run_or_load_from_elsewhere_is_text() {
    for (markdown, shown) in [
        ("<script>alert(1)</script>", "&lt;script&gt;"),
        ("a <img src=x onerror=alert(1)>", "&lt;img"),
        ("[a](javascript:alert(1))", "[a](javascript:alert(1))"),
        ("[a](<java&#9;Script:x>)", "[a](java"),
        ("<javascript:alert(1)>", "javascript:alert(1)"),
        ("[a]\n\n[a]: data:text/html,x", "[a](data:"),
        ("![a](https://example.com/a.png)", "![a](https://example.com/a.png)"),
        ("![a](//example.com/a.png)", "![a]"),
        ("![a](/\\example.com/a.png)", "![a]"),
        ("![a](data:image/svg+xml,x)", "![a]"),
    ] {
        let html = html(markdown);
        assert!(html.contains(shown) && html.matches('<').count() == 2, "{markdown} gave {html}");
    }
    let allowed = html("[a](https://example.com) [b](./#v=1&x=a:b) ![c](c.png)");
    assert_eq!((allowed.matches("<a href").count(), allowed.matches("<img").count()), (2, 1));
}
