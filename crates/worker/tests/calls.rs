//! What the worker needs for a call.

use cellstep_worker::{Calls, PAGE_LOCALES};

#[test]
fn every_message_is_in_both_languages() {
    cellstep_testkit::same_messages(PAGE_LOCALES);
    cellstep_testkit::same_messages(cellstep_export::LOCALES);
}

#[test]
fn a_call_needs_the_engines_that_its_blocks_run_and_none_that_its_text_names() {
    let block = r#"{"fields": [{"key": "engine", "value": "tree-copy"}], "source": "(heap-trail)"}"#;
    assert_eq!(Calls::parts(&format!(r#"{{"contents": {block}}}"#)), "tree-copy ");
    assert_eq!(Calls::parts(&format!(r#"{{"markdown": {block}}}"#)), "");
    let deck = r#"{"deckPage": "On tree-copy\n\n```cellstep\nengine: heap-trail\n\n?- true.\n```"}"#;
    assert_eq!(Calls::parts(deck), "heap-trail export");
}
