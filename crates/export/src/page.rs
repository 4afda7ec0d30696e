//! The HTML round a film.

use crate::film::Film;
use cellstep_deck::Deck;
use cellstep_draw::{MOTION, STYLE, escaped};
use cellstep_messages::Language;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};
use serde::Serialize;

macro_rules! modules {
    ($($name:literal),*) => {
        [$((concat!("#player/", $name), include_str!(concat!("../player/", $name)))),*]
    };
}

/// The player's modules, by the names under which they import each other.
const MODULES: [(&str, &str); 11] = modules![
    "dom.js",
    "motion.js",
    "page.js",
    "panels.js",
    "player.js",
    "presenter.js",
    "quiz.js",
    "show.js",
    "slide.js",
    "stage.js",
    "transport.js"
];
const PLAYER_STYLE: &str = include_str!("../player/player.css");
const SHOW_STYLE: &str = include_str!("../player/show.css");

const URL_UNSAFE: &AsciiSet = &CONTROLS.add(b'%').add(b'#').add(b'?');
const NOTICE: &str = concat!(
    "The player in this file is cellstep's, under the licence ",
    env!("CARGO_PKG_LICENSE"),
    ". Third-party notices: none, since the file holds no other code."
);

/// What an exported page holds for its player.
#[derive(Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct PageData<'a> {
    labels: Vec<(&'static str, String)>,
    styles: [&'static str; 4],
    deck: Option<&'a Deck>,
    film: &'a Film,
}

/// JSON with no `<` in it, so that nothing in it can end its element.
fn embedded(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('<', "\\u003c")
}

/// An import map, in which each module is a `data:` URL.
fn imports() -> String {
    let entry = |(name, source): (&str, &str)| {
        let source = utf8_percent_encode(source, URL_UNSAFE);
        format!("\"{name}\":{}", embedded(&format!("data:text/javascript;charset=utf-8,{source}")))
    };
    format!("{{\"imports\":{{{}}}}}", MODULES.map(entry).join(",\n"))
}

#[inline(never)] // The site leaves it out of other pages, by name.
pub fn page(title: &str, language: Language, deck: Option<&Deck>, film: &Film) -> String {
    let styles = [STYLE, MOTION, PLAYER_STYLE, SHOW_STYLE];
    let (data, imports) = (embedded(&PageData { labels: crate::labels(language, &[]), styles, deck, film }), imports());
    format!(
        "<!doctype html>\n<!-- {NOTICE} -->\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline' data:; \
         style-src 'unsafe-inline'; img-src 'self' data: file:\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta name=\"generator\" content=\"cellstep\">\n<link rel=\"icon\" href=\"data:,\">\n\
         <title>{}</title>\n</head>\n<body>\n\
         <script type=\"application/json\" id=\"cellstep-data\">{data}</script>\n\
         <script type=\"importmap\">{imports}</script>\n\
         <script type=\"module\">import \"#player/page.js\";</script>\n</body>\n</html>\n",
        language.tag(),
        escaped(if title.is_empty() { "cellstep" } else { title }),
    )
}
