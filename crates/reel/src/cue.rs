//! A position in a run, as a number or as an event: `12`, `end`, `50%`, `the first trail push`, `last line 7 - 2`.

use crate::TICKS_AT_A_TIME;
use crate::plan::Plan;
use cellstep_engine::{Engine, Run};
use cellstep_frame::{Direction, Progress, Search, Target};
use cellstep_machine::{Diagnostic, Message};

const ORDINALS: [&str; 10] =
    ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

#[derive(Clone, Debug, PartialEq)]
pub struct Cue {
    point: Point,
    /// Steps to add.
    offset: i64,
}

#[derive(Clone, Debug, PartialEq)]
enum Point {
    Step(u64),
    /// A share of the whole run, in hundredths.
    Share(u64),
    /// Where the range starts.
    From,
    /// An occurrence of an event, with the words that named it.
    Event(Which, Target, String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Which {
    Nth(u64),
    /// The first after the start of the range.
    Next,
    Last,
}

impl Cue {
    pub const END: Self = Self { point: Point::Share(100), offset: 0 };

    pub fn step(step: u64) -> Self {
        Self { point: Point::Step(step), offset: 0 }
    }

    pub fn read(text: &str, engine: &Engine) -> Result<Self, Diagnostic> {
        let lower = text.to_ascii_lowercase();
        let signed =
            lower.rfind(['+', '-']).and_then(|at| Some((&lower[..at], lower[at..].replace(' ', "").parse().ok()?)));
        let (point, offset) = signed.unwrap_or((&lower, 0));
        let words: Vec<_> = point.split_whitespace().filter(|word| *word != "the").collect();
        let point = match words[..] {
            [] => Some(Point::From),
            ["start"] => Some(Point::Step(0)),
            ["end"] => Some(Self::END.point),
            [share] if share.ends_with('%') => {
                share.trim_end_matches('%').parse().ok().filter(|it| *it <= 100).map(Point::Share)
            }
            [number] if number.starts_with(|it: char| it.is_ascii_digit()) => {
                number.replace(',', "").parse().ok().map(Point::Step)
            }
            [first, ref rest @ ..] => {
                let (which, name) = which(first).map_or((Which::Nth(1), &words[..]), |which| (which, rest));
                event(name, engine).map(|event| Point::Event(which, event, text.into()))
            }
        };
        point.map(|point| Self { point, offset }).ok_or_else(|| {
            let known = [engine.marks, engine.counters, &["output", "question", "line N"]].concat();
            cellstep_engine::unknown("cue-unknown", text, &known)
        })
    }
}

fn which(word: &str) -> Option<Which> {
    let spelled = ORDINALS.iter().position(|own| *own == word).map(|index| index as u64 + 1);
    let numeral = || ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending)?.parse().ok());
    match word {
        "next" => Some(Which::Next),
        "last" => Some(Which::Last),
        _ => spelled.or_else(numeral).filter(|nth| *nth > 0).map(Which::Nth),
    }
}

fn event(words: &[&str], engine: &Engine) -> Option<Target> {
    let name = words.join("_").replace('-', "_");
    // A counter's name is a plural.
    let is_named =
        |own: &&str| own.replace('-', "_").strip_prefix(&name).is_some_and(|rest| ["", "s", "es"].contains(&rest));
    match words {
        ["line", number] => number.parse().ok().map(|number| Target::Lines(vec![number], None)),
        ["output"] => Some(Target::Output),
        ["question"] => Some(Target::Question),
        _ => (engine.marks.iter().position(is_named).map(|mark| Target::Mark(mark as u8)))
            .or_else(|| engine.counters.iter().position(is_named).map(Target::Counter)),
    }
}

/// Looks for a cue's step, a slice of the run at a time.
#[derive(Default)]
pub struct Finder {
    search: Option<Search>,
    /// How many occurrences there have been, and the step of the latest.
    count: u64,
    latest: u64,
    /// The step that was asked for, which may be past the end.
    wanted: Option<u64>,
}

impl Finder {
    /// The step, once it is known and every run is indexed that far. `from` is the range's first step, for its last.
    pub fn advance(
        &mut self,
        cue: &Cue,
        from: Option<u64>,
        plan: &Plan,
        runs: &mut [Box<dyn Run>],
    ) -> Result<Option<u64>, Message> {
        let total = runs.iter().map(|run| run.reach().stops[plan.grain]).max().unwrap_or(0);
        let have_ended = runs.iter().all(|run| run.outcome().is_some());
        if self.wanted.is_none() {
            let step = match &cue.point {
                Point::Step(step) => Some(*step),
                Point::From => Some(from.unwrap_or(0)),
                Point::Share(share) => have_ended.then_some(total * share / 100),
                Point::Event(which, event, text) => match self.search(*which, event, from, plan, runs[0].as_mut()) {
                    Progress::Unfinished => None,
                    Progress::Found(step) => Some(step),
                    Progress::Exhausted => return Err(Message::new("cue-never").code("name", text)),
                },
            };
            self.wanted = step.map(|step| step.saturating_add_signed(cue.offset));
        }
        // One stop more is indexed, so that the last step is known not to be the end, and its question can be seen.
        let is_behind = |run: &&mut Box<dyn Run>| {
            run.outcome().is_none() && self.wanted.is_none_or(|wanted| run.reach().stops[plan.grain] <= wanted)
        };
        if let Some(run) = runs.iter_mut().find(is_behind) {
            run.index(TICKS_AT_A_TIME);
            return Ok(None);
        }
        match (self.wanted, from) {
            (Some(step), None) if step > total && matches!(cue.point, Point::Step(_)) => {
                Err(Message::new("step-past-end").number("step", step).number("steps", total))
            }
            (Some(step), Some(from)) if step < from => {
                Err(Message::new("cue-backwards").number("from", from).number("to", step))
            }
            (step, _) => Ok(step.map(|step| step.min(total))),
        }
    }

    /// Searches a little further for the step of an event.
    fn search(
        &mut self,
        which: Which,
        target: &Target,
        from: Option<u64>,
        plan: &Plan,
        run: &mut dyn Run,
    ) -> Progress<u64> {
        let start = || Search::new(target.clone(), Direction::Forward, 0, &plan.program.source);
        let progress = self.search.get_or_insert_with(start).advance(run, &mut |clock| {
            // A question is asked on the step before its answer.
            let step = clock.next_stop(plan.grain) - u64::from(*target == Target::Question);
            (self.count, self.latest) = (self.count + 1, step);
            which == Which::Nth(self.count) || (which == Which::Next && from.is_none_or(|from| step > from))
        });
        match progress {
            Progress::Unfinished => Progress::Unfinished,
            Progress::Exhausted if which != Which::Last || self.count == 0 => Progress::Exhausted,
            _ => Progress::Found(self.latest),
        }
    }
}
