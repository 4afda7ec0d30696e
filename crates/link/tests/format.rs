//! Links round-trip, survive the post, and fail loudly when damaged.

use cellstep_link::{Link, Source};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use proptest::prelude::*;

fn link(source: &str, input: &str, goal: &str) -> Link {
    Link {
        engine: "heap-trail".into(),
        strategy: "gen2".into(),
        rival: Some("wam".into()),
        options: [("goal".into(), goal.into())].into(),
        grain: "call".into(),
        step: 11,
        tick: Some(70),
        rival_tick: Some(64),
        shared: Some(11),
        revision: Some(1),
        source: Source::Text { source: source.into(), input: input.into() },
    }
}

fn refusal(url: &str) -> String {
    Link::parse(url).unwrap_err().message.key.into()
}

proptest! {
    #![proptest_config(cellstep_testkit::seeded(100))]

    #[test]
    fn a_link_opens_as_it_was_made_even_after_mail_has_had_it(source in ".*", input in ".*", goal in ".*") {
        let link = link(&source, &input, &goal);
        let fragment = link.fragment();
        let escaped = utf8_percent_encode(&fragment, NON_ALPHANUMERIC).to_string();
        for mangled in [fragment.clone(), format!("{fragment})."), format!("{fragment}。"), fragment.replace('&', "&amp;"), escaped] {
            prop_assert_eq!(&Link::parse(&format!("https://example.org/a/#{mangled}")).unwrap(), &link);
        }
    }

    #[test]
    fn a_link_cut_off_anywhere_is_refused(source in ".*", input in ".*") {
        let fragment = link(&source, &input, "main").fragment();
        for length in 0..fragment.len() {
            prop_assert_eq!(refusal(&fragment[..length]), "link-cut-off");
        }
    }
}

#[test]
fn a_later_format_is_named_as_such() {
    assert_eq!(refusal("#v=2&whatever"), "link-version");
}

#[test]
fn inflating_stops_at_the_source_limit() {
    let of_size = |bytes| link(&"a".repeat(bytes), "", "").fragment();
    assert!(Link::parse(&of_size(4 << 20)).is_ok());
    assert_eq!(refusal(&of_size((4 << 20) + 1)), "limit-source");
    assert_eq!(refusal(&of_size(9 << 20)), "limit-source");
}

#[test]
fn an_empty_rival_is_no_rival() {
    let fragment = Link { rival: Some(String::new()), ..link("a", "", "") }.fragment();
    assert_eq!(Link::parse(&fragment).unwrap().rival, None);
}
