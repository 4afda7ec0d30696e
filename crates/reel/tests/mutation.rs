//! Damaged links and decks. `ROUNDS` gives a longer run.

use cellstep_deck::{Deck, Part};
use cellstep_draw::Form;
use cellstep_link::{DeckLink, DeckSource, Link};
use cellstep_machine::Clock;
use cellstep_messages::Language;
use cellstep_reel::{Contents, Reel};
use cellstep_testkit::{fuzz, rounds};

const HOSTILE: &str = "---\ncellstep: 1\nlang: ja\n---\n# <b>a</b>\n<script>x</script>\n\n[a](javascript:x) ![b](//x/y) <javascript:x>\n\
    [c][d] <img src=x onerror=y>\n\n[d]: JAVASCRIPT:x \"t\"\n\n| a | b |\n|---|--:|\n| `c` | ![e](a.png) |\n\nNote: <i>n</i>\n---\n~~~x\"y\n~~~";
const TAGS: &str =
    "p h1 h2 h3 h4 h5 h6 ul ol li a img em strong del code pre blockquote hr br table thead tbody tr th td";

fn show(block: &cellstep_deck::Block) {
    let said = match Reel::open(&block.clone().with("max-steps", 2000), Language::En) {
        Err(problem) => problem.text,
        Ok(mut reel) => match reel.prepared() {
            Ok(Contents::Steps(range)) => {
                Link::parse(&reel.link(range.first)).unwrap();
                format!("{:?}", reel.still(range.last, Form::Wide))
            }
            other => format!("{other:?}"),
        },
    };
    assert!(!said.contains('⟦'), "{said}");
}

fn is_inert(html: &str) -> bool {
    html.split('<').skip(1).map(|tag| tag.split('>').next().unwrap()).all(|tag| {
        let name = tag.trim_start_matches('/').split(' ').next().unwrap();
        let address = |key: &str| tag.split(key).nth(1).unwrap_or("").to_lowercase();
        let is_foreign = ["//", "http:", "https:"].iter().any(|start| address(" src=\"").starts_with(start));
        TAGS.split(' ').any(|own| own == name) && !is_foreign && !address(" href=\"").starts_with("javascript:")
    })
}

#[test]
fn no_damaged_link_panics() {
    let mut links = vec![DeckLink { slide: 2, source: DeckSource::Text(HOSTILE.into()) }.fragment()];
    for engine in cellstep_catalog::ENGINES {
        for example in engine.examples {
            let mut program = example.program();
            program.source += if links.len() % 4 == 0 { "\n" } else { "" };
            let mut link = cellstep_catalog::link_to(engine, &program, 0, Clock::START);
            (link.step, link.tick) = (9, (links.len() % 3 == 0).then_some(12));
            link.rival = (links.len() % 5 == 0).then(|| engine.strategies[1].into());
            links.push(format!("https://example.org/#{}", link.fragment()));
        }
    }
    fuzz(&links.iter().map(String::as_str).collect::<Vec<_>>(), rounds(1500), |_, url, _| {
        DeckLink::parse(url).ok();
        if let Ok(link) = Link::parse(url) {
            cellstep_reel::capture(&link.fragment()).ok();
            show(&cellstep_deck::Block::new("").with("link", url).with("to", "+3"));
        }
    });
}

#[test]
fn no_damaged_deck_panics_or_makes_live_markup() {
    let lessons = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../www/lessons")).unwrap();
    let mut paths: Vec<_> = lessons.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let decks = paths.iter().map(|path| Deck::read(&std::fs::read_to_string(path).unwrap()).unwrap());
    let slides: Vec<_> = decks.flat_map(|deck| deck.slides).map(|slide| slide.text).collect();
    // A table of long runs would take most of the time.
    let mut texts: Vec<_> = slides.iter().map(String::as_str).filter(|text| !text.contains("mode: study")).collect();
    texts.extend([HOSTILE; 40]);
    fuzz(&texts, rounds(500), |_, text, _| {
        let Ok(deck) = Deck::read(text) else { return };
        for slide in &deck.slides {
            assert!(is_inert(&slide.notes));
            for part in &slide.parts {
                match part {
                    Part::Html(html) => assert!(is_inert(html), "{html}"),
                    Part::Block(block) => show(block),
                }
            }
        }
    });
}
