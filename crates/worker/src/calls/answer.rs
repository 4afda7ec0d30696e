//! Works out the answer to one call.

use super::PAGE_LOCALES;
use cellstep_deck::{Block, Deck};
use cellstep_draw::Size;
use cellstep_export::Export;
use cellstep_link::{DeckLink, DeckSource};
use cellstep_machine::Diagnostic;
use cellstep_messages::{Language, Translator};
use cellstep_protocol::{Answer, Call, CallReply};
use cellstep_reel::{Contents, Problem, Reel};
use std::cell::RefCell;
use std::rc::Rc;

/// How many blocks stay run when no call is using them.
const REELS_KEPT: usize = 8;

pub struct Job {
    pub language: Language,
    pub call: Result<Call, String>,
    pub reel: Option<Shared>,
    pub export: Option<Export>,
}

pub struct Loaded {
    key: (Block, Language),
    reel: Reel,
    contents: Option<Result<Contents, Problem>>,
}

type Shared = Rc<RefCell<Loaded>>;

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
                Rc::new(RefCell::new(Loaded { key, reel, contents: None }))
            }
        };
        self.0.drain(..self.0.len().saturating_sub(REELS_KEPT - 1));
        self.0.push(Rc::clone(&shared));
        Ok(shared)
    }
}

impl Job {
    /// Works for a moment. An error is in words, for the user.
    pub fn advance(&mut self, reels: &mut Reels) -> Result<CallReply, String> {
        let language = self.language;
        let say = |error: Diagnostic| Translator::new(language, &[]).text(&error.message);
        let mut with_reel = |block: &Block, answer: &dyn Fn(&mut Reel, &Contents) -> Answer| {
            let shared = self.reel.take().map_or_else(|| reels.open(block, language), Ok)?;
            let Loaded { reel, contents, .. } = &mut *self.reel.insert(shared).borrow_mut();
            if contents.is_none() {
                *contents = reel.prepare().transpose();
            }
            match contents {
                None => Ok(CallReply::Progress(0.0)),
                Some(Ok(contents)) => Ok(CallReply::Done(answer(reel, contents))),
                Some(Err(problem)) => Err(problem.text.clone()),
            }
        };
        let mut with_export = |answer: fn(String) -> Answer, start: &dyn Fn() -> Result<Export, String>| {
            let export = self.export.take().map_or_else(start, Ok)?;
            let export = self.export.insert(export);
            Ok(export.advance().map_or_else(|| CallReply::Done(answer(export.html())), CallReply::Progress))
        };
        let done = |answer| Ok(CallReply::Done(answer));
        match self.call.as_ref()? {
            Call::Labels(()) => done(Answer::Labels(cellstep_export::labels(language, &[PAGE_LOCALES]))),
            Call::Gallery(()) => done(Answer::Gallery(crate::catalog::shelves(language))),
            Call::Deck(text) => done(Answer::Deck(Deck::read(text).map_err(say)?)),
            Call::OpenLink(url) => done(Answer::OpenLink(DeckLink::parse(url).map_err(say)?)),
            Call::MakeLink(text, slide) => {
                done(Answer::MakeLink(DeckLink { slide: *slide, source: DeckSource::Text(text.clone()) }.fragment()))
            }
            Call::Capture(url) => done(Answer::Capture(cellstep_reel::capture(url).map_err(say)?)),
            Call::Markdown(block) => done(Answer::Markdown(block.markdown())),
            Call::Contents(block) => with_reel(block, &|_, contents| Answer::Contents(contents.clone())),
            Call::Still(block, step, room) => {
                with_reel(block, &|reel, _| Answer::Still(reel.still_in(*step, Size::from(*room))))
            }
            Call::Snapshot(block, step) => with_reel(block, &|reel, contents| {
                Answer::Snapshot(matches!(contents, Contents::Steps(_)).then(|| reel.snapshot(*step)))
            }),
            Call::Svg(block, step, size) => with_reel(block, &|reel, _| {
                Answer::Svg(if let Some(size) = size { reel.svg_in(*step, Size::from(*size)) } else { reel.svg(*step) })
            }),
            Call::Link(block, step) => with_reel(block, &|reel, _| Answer::Link(reel.link(*step))),
            Call::DeckPage(text) => {
                with_export(Answer::DeckPage, &|| Ok(Export::of_deck(Deck::read(text).map_err(say)?, language)))
            }
            Call::BlockPage(block, title) => {
                with_export(Answer::BlockPage, &|| Ok(Export::of_block(block.clone(), title, language)))
            }
        }
    }
}
