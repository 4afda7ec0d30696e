//! A program or a deck as one HTML file that needs no network and no engine.
//!
//! Every step is drawn beforehand, and the page holds the stills and the player in `player/`. The site's slides and its
//! `<cell-step>` element use that same player on a live engine.

mod film;
mod page;

#[cfg(feature = "typescript")]
pub use page::PageData;

use cellstep_deck::{Block, Deck};
use cellstep_draw::Form;
use cellstep_messages::{COMMON, Language, Locales, Translator};
use cellstep_reel::{Contents, Problem, Reel};
use film::Film;

/// The player's own messages.
pub const LOCALES: Locales = Locales { en: include_str!("../locales/en.ftl"), ja: include_str!("../locales/ja.ftl") };

/// The most steps of one block that a page holds.
pub const MOST_STEPS: u64 = 5_000;

/// Each message of the player and of `more` that takes no argument, by its key.
pub fn labels(language: Language, more: &[Locales]) -> Vec<(&'static str, String)> {
    let locales = [&[LOCALES], more].concat();
    let words = Translator::new(language, &locales);
    let lines = locales.iter().chain([&COMMON]).flat_map(|locales| locales.en.lines());
    let keys = lines.filter_map(|line| line.split_once(" = ").filter(|(_, text)| !text.contains('{')));
    keys.map(|(key, _)| (key, words.word(key))).collect()
}

/// An export under way.
pub struct Export {
    title: String,
    language: Language,
    deck: Option<Deck>,
    blocks: Vec<Block>,
    /// The block in hand, and once it is prepared the steps that are still to draw.
    reel: Option<(Reel, Option<std::ops::RangeInclusive<u64>>)>,
    film: Film,
    finished: usize,
    /// The blocks that could not be shown. Each has its error in its place.
    pub problems: Vec<Problem>,
    /// The line of each block that was cut short at [`MOST_STEPS`].
    pub shortened: Vec<usize>,
}

impl Export {
    /// A page with one stage.
    pub fn of_block(block: Block, title: &str, language: Language) -> Self {
        Self {
            title: title.into(),
            language,
            deck: None,
            blocks: vec![block],
            reel: None,
            film: Film::default(),
            finished: 0,
            problems: Vec::new(),
            shortened: Vec::new(),
        }
    }

    /// A page of slides, in the deck's own language if it names one.
    pub fn of_deck(deck: Deck, language: Language) -> Self {
        let language = if deck.language.is_empty() { language } else { Language::from_tag(&deck.language) };
        let empty = Self::of_block(Block::default(), &deck.title, language);
        Self { blocks: deck.blocks().cloned().collect(), deck: Some(deck), ..empty }
    }

    /// Works for a moment. Returns how much is done, from 0 to 1, or `None` once all is.
    pub fn advance(&mut self) -> Option<f64> {
        let block = self.blocks.get(self.finished)?;
        let reel = self.reel.take().map(Ok).unwrap_or_else(|| Ok((Reel::open(block, self.language)?, None)));
        if let Err(problem) = reel.and_then(|(reel, steps)| self.work(reel, steps)) {
            self.film.fail(&problem);
            self.problems.push(problem);
        }
        self.finished += usize::from(self.reel.is_none());
        let share = if matches!(self.reel, Some((_, Some(_)))) { self.film.share_drawn() } else { 0.0 };
        Some((self.finished as f64 + share) / self.blocks.len() as f64)
    }

    /// Puts the reel back unless it is finished.
    fn work(&mut self, mut reel: Reel, steps: Option<std::ops::RangeInclusive<u64>>) -> Result<(), Problem> {
        if let Some(mut steps) = steps {
            if let Some(step) = steps.next() {
                let room = self.deck.as_ref().map(|_| reel.room_on_a_slide());
                self.film.add(&match room {
                    Some(room) => reel.still_in(step, room),
                    None => reel.still(step, Form::Wide),
                });
                self.reel = Some((reel, Some(steps)));
            }
            return Ok(());
        }
        let Some(mut contents) = reel.prepare()? else {
            self.reel = Some((reel, None));
            return Ok(());
        };
        if let Contents::Steps(range) = &mut contents {
            if range.last - range.first > MOST_STEPS {
                range.last = range.first + MOST_STEPS;
                self.shortened.push(self.blocks[self.finished].line);
            }
            self.reel = Some((reel, Some(range.first..=range.last)));
        }
        self.film.start(contents);
        Ok(())
    }

    /// The page, with whatever has been drawn.
    pub fn html(&self) -> String {
        page::page(&self.title, self.language, self.deck.as_ref(), &self.film)
    }
}
