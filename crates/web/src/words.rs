//! The page's own messages. Each is one line with no choice in it, so the page does without Fluent's 35 kB.

use cellstep_messages::{COMMON, Language, Locales};
use std::collections::HashMap;
use yew::AttrValue;

const LOCALES: Locales = Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") };

pub struct Words(HashMap<&'static str, &'static str>);

impl Words {
    pub fn new(language: Language) -> Self {
        let lines = [COMMON, LOCALES].into_iter().flat_map(|locales| locales.get(language).lines());
        Self(lines.filter_map(|line| line.split_once(" = ")).collect())
    }

    pub fn label(&self, key: &str) -> AttrValue {
        self.0.get(key).map_or_else(|| format!("⟦{key}⟧").into(), |text| AttrValue::Static(text))
    }

    /// A message with its variables filled in.
    pub fn text(&self, key: &str, values: &[(&str, String)]) -> String {
        values
            .iter()
            .fold(self.label(key).to_string(), |text, (name, value)| text.replace(&format!("{{ ${name} }}"), value))
    }
}

#[test]
fn every_message_is_in_both_languages_and_reads_as_fluent_would_read_it() {
    cellstep_testkit::same_messages(LOCALES);
    let values = ["total", "steps", "value", "line"].map(|name| (name, name.to_uppercase()));
    for language in Language::ALL {
        let fluent = cellstep_messages::Translator::new(language, &[LOCALES]);
        for (key, _) in LOCALES.get(language).lines().filter_map(|line| line.split_once(" =")) {
            let message =
                values.iter().fold(cellstep_machine::Message::new(key), |it, (name, value)| it.text(name, value));
            assert_eq!(Words::new(language).text(key, &values), fluent.text(&message));
        }
    }
}
