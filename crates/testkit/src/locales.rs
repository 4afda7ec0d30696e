//! Nothing is missing in either language.

use crate::{said, translator};
use cellstep_engine::Engine;
use cellstep_machine::{MAX_GRAINS, Message};
use cellstep_messages::{Language, Locales};
use fluent_syntax::ast::Entry;
use std::collections::BTreeSet;

/// Checks that both files parse, and define the same messages and attributes, each once.
pub fn same_messages(locales: Locales) {
    let [english, japanese] = Language::ALL.map(|language| {
        let resource =
            fluent_syntax::parser::parse(locales.get(language)).unwrap_or_else(|(_, errors)| panic!("{errors:?}"));
        let mut names = BTreeSet::new();
        for entry in resource.body {
            if let Entry::Message(message) = entry {
                assert!(names.insert(message.id.name.to_owned()), "{} is defined twice", message.id.name);
                names.extend(message.attributes.iter().map(|it| format!("{}.{}", message.id.name, it.id.name)));
            }
        }
        names
    });
    let lonely: Vec<_> = english.symmetric_difference(&japanese).collect();
    assert!(lonely.is_empty(), "in one language only: {lonely:?}");
}

pub(crate) fn are_complete(engine: &Engine) {
    same_messages(engine.locales);
    assert!(engine.shared_grain < engine.grains.len() && engine.grains.len() <= MAX_GRAINS && engine.marks.len() <= 16);
    assert!(engine.contested.iter().all(|name| engine.counters.contains(name)));
    let words = translator(engine, Language::En);
    let keys = |kind: &str, names: &[&str]| names.iter().map(|name| format!("{kind}-{name}")).collect::<Vec<_>>();
    let fixed = ["engine-title", "engine-paper", "source-title", "level"].map(String::from).to_vec();
    for key in
        [fixed, keys("grain", engine.grains), keys("counter", engine.counters), keys("mark", engine.marks)].concat()
    {
        said(words.word(&key));
    }
    let options: Vec<_> = engine.options.iter().map(|option| option.name).collect();
    let examples: Vec<_> = engine.examples.iter().map(|example| example.name).collect();
    for key in [keys("strategy", engine.strategies), keys("option", &options), keys("example", &examples)].concat() {
        said(words.word(&key));
        assert!(words.attribute(&Message::new(key.clone()), "about").is_some(), "{key} has no .about");
    }
}
