//! The page's own messages.

use cellstep_machine::Message;
use cellstep_messages::{Language, Locales, Translator};
use std::cell::RefCell;
use std::collections::BTreeMap;
use yew::AttrValue;

const LOCALES: Locales = Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") };

/// A translator that remembers its labels, since every step asks for all of them again.
pub struct Words {
    translator: Translator,
    labels: RefCell<BTreeMap<String, AttrValue>>,
}

impl Words {
    pub fn new(language: Language) -> Self {
        Self { translator: Translator::new(language, &[LOCALES]), labels: RefCell::default() }
    }

    pub fn label(&self, key: &str) -> AttrValue {
        let known = self.labels.borrow().get(key).cloned();
        known.unwrap_or_else(|| {
            self.labels.borrow_mut().entry(key.into()).or_insert(self.translator.word(key).into()).clone()
        })
    }

    pub fn text(&self, message: &Message) -> String {
        self.translator.text(message)
    }
}

#[test]
fn every_message_is_in_both_languages() {
    cellstep_testkit::same_messages(LOCALES);
}
