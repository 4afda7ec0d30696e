//! The HTML round a film.

use crate::film::Film;
use cellstep_deck::Deck;
use cellstep_draw::{MOTION, STYLE, escaped};
use cellstep_messages::Language;
use serde::Serialize;

/// The player's modules, each after those that it imports.
const MODULES: [&str; 10] = [
    include_str!("../player/dom.js"),
    include_str!("../player/panels.js"),
    include_str!("../player/stage.js"),
    include_str!("../player/quiz.js"),
    include_str!("../player/transport.js"),
    include_str!("../player/player.js"),
    include_str!("../player/slide.js"),
    include_str!("../player/presenter.js"),
    include_str!("../player/show.js"),
    include_str!("../player/page.js"),
];
const PLAYER_STYLE: &str = include_str!("../player/player.css");
const SHOW_STYLE: &str = include_str!("../player/show.css");

/// `Data` in `player/page.js` is its twin.
#[derive(Serialize)]
struct Data<'a> {
    labels: Vec<(&'static str, String)>,
    styles: [&'static str; 4],
    deck: Option<&'a Deck>,
    film: &'a Film,
}

pub fn page(title: &str, language: Language, deck: Option<&Deck>, film: &Film) -> String {
    let data =
        Data { labels: crate::labels(language, &[]), styles: [STYLE, MOTION, PLAYER_STYLE, SHOW_STYLE], deck, film };
    // With no `<` in it, nothing in the data can end its element.
    let data = serde_json::to_string(&data).unwrap_or_default().replace('<', "\\u003c");
    let lines = MODULES.iter().flat_map(|module| module.split_inclusive('\n'));
    let script: String = lines.filter(|line| !line.starts_with("import ")).collect();
    format!(
        "<!doctype html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline'; \
         style-src 'unsafe-inline'; img-src 'self' data: file:\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta name=\"generator\" content=\"cellstep\">\n<link rel=\"icon\" href=\"data:,\">\n\
         <title>{}</title>\n</head>\n<body>\n\
         <script type=\"application/json\" id=\"cellstep-data\">{data}</script>\n\
         <script type=\"module\">\n{script}</script>\n</body>\n</html>\n",
        language.tag(),
        escaped(if title.is_empty() { "cellstep" } else { title }),
    )
}
