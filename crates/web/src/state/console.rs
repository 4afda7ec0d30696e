//! What is typed at the console: queries and expressions, or lines of input. Each becomes part of the program to run.

use super::State;
use cellstep_machine::{Position, Severity};
use cellstep_protocol::{ConsoleEnd, ENTRIES, MORE_INPUT, Move, OfferView};

/// How many earlier entries stay in sight.
const MOST_TURNS: usize = 40;

#[derive(Default)]
pub struct Console {
    /// The entries that are over, each with what it printed.
    pub past: Vec<(String, String)>,
    /// Every line typed for this engine, for Up to recall.
    pub history: Vec<String>,
    /// Whether another answer was asked for when there was none.
    pub is_spent: bool,
    /// Whether the latest program that compiled can read input.
    pub reads_input: bool,
    /// Lines typed before the worker had said how the last one went.
    queue: Vec<String>,
    pub(super) motion: Motion,
}

/// How the user came to this step, and so how a run goes on once it has its input.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Motion {
    #[default]
    Jumping,
    Stepping,
    Playing,
}

/// A `;` only asks for more of the entry before it.
fn is_entry(line: &str) -> bool {
    !matches!(line.trim(), "" | ";")
}

impl State {
    /// The entries of the run, with the one that is shown last.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = &str> {
        self.typed().lines().filter(|line| is_entry(line))
    }

    fn typed(&self) -> &str {
        self.spec.options.get(ENTRIES).map_or("", String::as_str)
    }

    fn console_end(&self) -> Option<&ConsoleEnd> {
        Some(&self.overview.lanes.first()?.console)
    }

    /// Whether the run ends for want of input.
    pub fn will_wait(&self) -> bool {
        self.console_end().is_some_and(|end| end.is_waiting)
    }

    pub fn is_waiting(&self) -> bool {
        self.will_wait() && self.frame.iter().flat_map(|frame| &frame.lanes).flatten().any(|lane| lane.ending.is_some())
    }

    /// Whether the input has no end until the user gives it one.
    pub fn asks_for_input(&self) -> bool {
        self.spec.options.get(MORE_INPUT).is_some_and(|value| value == "ask")
    }

    pub fn offer(&self) -> Option<&OfferView> {
        self.overview.lanes.first()?.offer.as_ref()
    }

    pub(super) fn enter(&mut self, line: String) {
        self.console.queue.push(line);
        self.take_line();
    }

    /// Runs the next line in the queue, if the run before it is known.
    pub(super) fn take_line(&mut self) {
        let takes_input = self.engine().is_some_and(|engine| engine.takes_input && engine.console.is_none());
        while self.is_settled() && !self.console.queue.is_empty() {
            let line = self.console.queue.remove(0);
            if is_entry(&line) && self.console.history.last() != Some(&line) {
                self.console.history.push(line.clone());
            }
            match line.trim() {
                _ if takes_input && self.offer().is_none() => self.add_input(&line),
                "" => {}
                ";" => self.take_offer(),
                entry => self.run_entry(entry),
            }
        }
    }

    fn run_entry(&mut self, entry: &str) {
        let mut lines: Vec<_> = self.typed().lines().collect();
        if !self.console_end().is_some_and(|end| end.is_lasting) {
            while lines.pop().is_some_and(|line| !is_entry(line)) {}
        }
        lines.push(entry);
        let typed = lines.join("\n");
        self.close_entry();
        self.spec.options.insert(ENTRIES.into(), typed);
        if !self.has_chosen_levels {
            self.show_as_own();
        }
        self.save();
        self.rerun();
    }

    /// Leaves the latest entry and its answer in sight, and takes every entry out of the run.
    pub(super) fn close_entry(&mut self) {
        let latest = self.entries().next_back().map(String::from);
        if let (Some(entry), Some(lane)) = (latest, self.overview.lanes.first()) {
            let printed = lane.console.answer.iter().flatten().map(|line| line.text.as_str());
            let errors = lane.notices.iter().filter(|it| it.severity == Severity::Error).map(|it| it.text.as_str());
            let answer = printed.chain(errors.take(1)).collect::<Vec<_>>().join("\n");
            self.console.past.push((entry, answer));
            self.console.past.drain(..self.console.past.len().saturating_sub(MOST_TURNS));
        }
        self.spec.options.remove(ENTRIES);
    }

    /// An option in free text, as a goal is, says what to run, and so takes the place of the entries.
    pub(super) fn yield_console_to(&mut self, option: &str) {
        let mut options = self.engine().map_or(&[][..], |engine| &engine.options).iter();
        if options.any(|it| it.option.name == option && it.choices.is_empty() && !it.is_number) {
            self.close_entry();
        }
    }

    /// The console shows an entry's answers at once, so the stage stays. The program's own are seen only at its end.
    fn take_offer(&mut self) {
        let Some(OfferView { option, value, .. }) = self.offer().cloned() else {
            return self.console.is_spent = true;
        };
        let position = if option == ENTRIES { self.here() } else { Position::End };
        self.configure(&[position; 2], |spec| drop(spec.options.insert(option, value)));
    }

    fn here(&self) -> Position {
        Position::Stop { grain: self.grain(), index: self.step() }
    }

    fn add_input(&mut self, line: &str) {
        if self.will_wait() || self.spec.input.is_empty() {
            self.spec.options.insert(MORE_INPUT.into(), "ask".into());
        }
        let gap = if self.spec.input.is_empty() || self.spec.input.ends_with('\n') { "" } else { "\n" };
        self.spec.input.extend([gap, line, "\n"]);
        self.save_edit();
        self.resume();
    }

    pub(super) fn end_input(&mut self) {
        self.spec.options.insert(MORE_INPUT.into(), "no".into());
        self.save();
        self.resume();
    }

    fn resume(&mut self) {
        let motion = self.console.motion;
        self.load(&[if motion == Motion::Jumping { Position::End } else { self.here() }; 2]);
        self.console.motion = motion;
        if motion == Motion::Playing {
            self.play();
        }
    }

    /// Notes whether the program reads. If it is the user's own and has no input, it is made to ask for some.
    pub(super) fn note_reading(&mut self) {
        self.console.reads_input = self.overview.reads_input.unwrap_or(self.console.reads_input);
        let can_ask = self.engine().is_some_and(|engine| engine.options.iter().any(|it| it.option.name == MORE_INPUT));
        let has_input = !self.spec.input.is_empty() || self.spec.options.contains_key(MORE_INPUT);
        if can_ask && self.overview.reads_input == Some(true) && self.draft.is_some() && !has_input {
            self.configure(&[], |spec| drop(spec.options.insert(MORE_INPUT.into(), "ask".into())));
        }
    }

    /// Starts the console afresh for another program, which may come with entries.
    pub(super) fn open_console(&mut self, is_same_engine: bool) {
        let mut history = if is_same_engine { std::mem::take(&mut self.console.history) } else { Vec::new() };
        history.extend(self.entries().map(String::from));
        let past = self.entries().rev().skip(1).map(|entry| (entry.into(), String::new())).collect::<Vec<_>>();
        self.console = Console { history, past: past.into_iter().rev().collect(), ..Console::default() };
    }
}

impl Motion {
    pub(super) fn of(movement: &Move) -> Self {
        if matches!(movement, Move::By(_)) { Self::Stepping } else { Self::Jumping }
    }
}
