//! What a studio can be asked. `Calls` in `www/src/studio/studio.ts` is its twin, but for `Snapshot`, which only the
//! npm package uses.

use super::{Job, PAGE_LOCALES, gallery};
use cellstep_deck::{Block, Deck};
use cellstep_draw::Size;
use cellstep_export::Export;
use cellstep_link::{DeckLink, DeckSource};
use cellstep_machine::Diagnostic;
use cellstep_messages::{Language, Translator};
use cellstep_reel::{Billing, Problem, Reel};
use serde::{Deserialize, Serialize};
use std::cell::RefCell;
use std::rc::Rc;

/// How many blocks stay run when no call is using them.
const REELS_KEPT: usize = 8;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Call {
    Labels,
    Gallery,
    Deck(String),
    OpenLink(String),
    MakeLink(String, u32),
    Capture(String),
    Markdown(Block),
    Billing(Block),
    /// With the width and height of each picture.
    Still(Block, u64, (f64, f64)),
    Snapshot(Block, u64),
    Svg(Block, u64),
    SizedSvg(Block, u64, (f64, f64)),
    Link(Block, u64),
    DeckPage(String),
    BlockPage(Block, String),
}

pub enum Progress {
    /// How much is done, from 0 to 1.
    Share(f64),
    /// The answer, as JSON.
    Done(String),
}

pub struct Loaded {
    key: (Block, Language),
    reel: Reel,
    billing: Option<Result<Billing, Problem>>,
}

pub type Shared = Rc<RefCell<Loaded>>;

/// The latest used last.
#[derive(Default)]
pub struct Reels(Vec<Shared>);

impl Reels {
    fn open(&mut self, block: &Block, language: Language) -> Result<Shared, String> {
        let key = (block.clone(), language);
        let shared = match self.0.iter().position(|own| own.borrow().key == key) {
            Some(index) => self.0.remove(index),
            None => {
                let reel = Reel::open(block, language).map_err(|problem| problem.text)?;
                Rc::new(RefCell::new(Loaded { key, reel, billing: None }))
            }
        };
        self.0.drain(..self.0.len().saturating_sub(REELS_KEPT - 1));
        self.0.push(Rc::clone(&shared));
        Ok(shared)
    }
}

pub fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

impl Job {
    /// Works for a moment. An error is in words, for the user.
    pub fn advance(&mut self, reels: &mut Reels) -> Result<Progress, String> {
        let language = self.language;
        let say = |error: Diagnostic| Translator::new(language, &[]).text(&error.message);
        let mut with_reel = |block: &Block, answer: &dyn Fn(&mut Reel, &Billing) -> String| {
            let shared = self.reel.take().map_or_else(|| reels.open(block, language), Ok)?;
            let Loaded { reel, billing, .. } = &mut *self.reel.insert(shared).borrow_mut();
            if billing.is_none() {
                *billing = reel.prepare().transpose();
            }
            match billing {
                None => Ok(Progress::Share(0.0)),
                Some(Ok(billing)) => Ok(Progress::Done(answer(reel, billing))),
                Some(Err(problem)) => Err(problem.text.clone()),
            }
        };
        let mut with_export = |start: &dyn Fn() -> Result<Export, String>| {
            let export = self.export.take().map_or_else(start, Ok)?;
            let export = self.export.insert(export);
            Ok(export.advance().map_or_else(|| Progress::Done(json(&export.html())), Progress::Share))
        };
        let done = |json| Ok(Progress::Done(json));
        match &self.call {
            Call::Labels => done(json(&cellstep_export::labels(language, &[PAGE_LOCALES]))),
            Call::Gallery => done(json(&gallery::shelves(language))),
            Call::Deck(text) => done(json(&Deck::read(text).map_err(say)?)),
            Call::OpenLink(url) => done(json(&DeckLink::parse(url).map_err(say)?)),
            Call::MakeLink(text, slide) => {
                done(json(&DeckLink { slide: *slide, source: DeckSource::Text(text.clone()) }.fragment()))
            }
            Call::Capture(url) => done(json(&cellstep_reel::capture(url).map_err(say)?)),
            Call::Markdown(block) => done(json(&block.markdown())),
            Call::Billing(block) => with_reel(block, &|_, billing| json(billing)),
            Call::Still(block, step, room) => {
                with_reel(block, &|reel, _| json(&reel.still_in(*step, Size::from(*room))))
            }
            Call::SizedSvg(block, step, size) => {
                with_reel(block, &|reel, _| json(&reel.svg_in(*step, Size::from(*size))))
            }
            Call::Snapshot(block, step) => with_reel(block, &|reel, billing| {
                json(&matches!(billing, Billing::Steps(_)).then(|| reel.snapshot(*step)))
            }),
            Call::Svg(block, step) => with_reel(block, &|reel, _| json(&reel.svg(*step))),
            Call::Link(block, step) => with_reel(block, &|reel, _| json(&reel.link(*step))),
            Call::DeckPage(text) => with_export(&|| Ok(Export::of_deck(Deck::read(text).map_err(say)?, language))),
            Call::BlockPage(block, title) => with_export(&|| Ok(Export::of_block(block.clone(), title, language))),
        }
    }
}
