//! The site's lessons.

use cellstep_deck::Deck;
use cellstep_draw::Form;
use cellstep_messages::Language;
use cellstep_reel::{Contents, Reel};

fn lesson(engine: &str, language: Language) -> Deck {
    let path = format!("{}/../../www/lessons/{engine}.{}.md", env!("CARGO_MANIFEST_DIR"), language.tag());
    Deck::read(&std::fs::read_to_string(path).unwrap()).unwrap()
}

#[test]
fn each_lesson_has_the_same_blocks_in_both_languages_and_every_step_of_them_plays() {
    let names = ["tree-copy", "heap-trail", "extendible-arrays", "graph-rewriting", "difference-lists"];
    for name in names {
        let [english, japanese] = Language::ALL.map(|language| lesson(name, language));
        assert!((12..=20).contains(&english.slides.len()), "{name} has {} slides", english.slides.len());
        assert_eq!(english.slides.len(), japanese.slides.len());
        assert!(english.blocks().map(|it| it.markdown()).eq(japanese.blocks().map(|it| it.markdown())), "{name}");
        for block in japanese.blocks() {
            let mut reel = Reel::open(block, Language::Ja).unwrap_or_else(|problem| panic!("{name}: {problem:?}"));
            let contents = reel.prepared().unwrap_or_else(|problem| panic!("{name}: {problem:?}"));
            let Contents::Steps(range) = contents else { continue };
            assert!(range.predicts || range.last - range.first <= 30, "{name}, line {}: too many clicks", block.line);
            let stills: Vec<_> = (range.first..=range.last).map(|step| reel.still(step, Form::Wide)).collect();
            assert!(!format!("{stills:?}").contains('⟦'));
            assert_eq!(stills.iter().any(|it| it.question.is_some()), range.predicts, "{name}, line {}", block.line);
        }
    }
}
