//! The top level: it runs each directive and query in turn, and shows answers.

use super::process::{FRAME_HEADER, Process};
use super::step::Step;
use super::{Attempt, Prolog, Stop, Watcher};
use crate::compile::code::{Query, QueryKind};
use crate::compile::instruction::{EXHAUSTED, Instruction, Label, NEXT_QUERY};
use crate::syntax::writer::{self, Style};
use crate::term::Word;
use cellstep_engine::console;
use cellstep_machine::Order;
use cellstep_machine::{Diagnostic, Message, Offer, Outcome, Phase, Severity, Span, Status};
use std::rc::Rc;

#[derive(Clone)]
pub struct Session {
    pub output: Vec<u8>,
    /// Output that `with_output_to/2` is collecting, and how many calls of it are open.
    pub captured: Vec<u8>,
    pub captures: usize,
    /// How many queries have started.
    started: usize,
    answers: u64,
    wanted: u64,
    /// The lines typed at the console.
    typed: Rc<str>,
    /// The database's clock when the query started, and whether it has made a predicate or used a global since.
    clock: u64,
    pub has_stored: bool,
    /// Whether `halt` is ending this query alone.
    pub is_halting: bool,
    pub processes: u32,
    pub next_housekeeping: u64,
    pub thrown_at: Span,
    /// The state of the random number generator. Every run starts from the same one.
    pub random: u64,
    pub outcome: Outcome,
    last_step: Step,
}

impl Session {
    pub fn new(wanted: u64, typed: &str) -> Self {
        let (output, captured, thrown_at) = Default::default();
        Self {
            output,
            captured,
            captures: 0,
            started: 0,
            answers: 0,
            wanted,
            typed: typed.into(),
            clock: 0,
            has_stored: false,
            is_halting: false,
            processes: 0,
            next_housekeeping: 0,
            thrown_at,
            random: 1992,
            outcome: Outcome::finished(),
            last_step: Step::End,
        }
    }
}

impl Prolog {
    /// The query that is running.
    pub fn query(&self) -> Option<Query> {
        self.code.queries.get(self.session.started.checked_sub(1)?).copied()
    }

    /// Whether a query typed at the console is still to come. Until then nothing is printed.
    pub fn is_preparing(&self) -> bool {
        let queries = &self.code.queries;
        self.session.started.max(1) < queries.len()
            && queries.last().is_some_and(|last| matches!(last.kind, QueryKind::Typed { .. }))
    }

    pub(super) fn console_phase(&self) -> Phase {
        let has_changed = self.session.has_stored || self.session.clock != self.database.clock;
        match self.query().map(|query| query.kind) {
            _ if self.is_preparing() => Phase::Preparing,
            Some(QueryKind::Typed { declares, .. }) if declares || has_changed => Phase::Lasting,
            _ => Phase::Running,
        }
    }

    /// Ends the run, with `last_step` as its last event.
    pub fn end(&mut self, status: Status, why: Option<Diagnostic>, last_step: Step) -> Stop {
        self.session.outcome.status = status;
        self.session.outcome.diagnostics.extend(why);
        self.session.last_step = last_step;
        Stop::End
    }

    pub(super) fn conclude(&mut self, observer: Watcher) -> Outcome {
        observer.step(self, self.session.last_step);
        self.session.outcome.clone()
    }

    #[cold]
    pub(super) fn top_level(&mut self, instruction: Instruction, observer: Watcher) -> Attempt<Label> {
        match instruction {
            _ if self.process.number > 0 => Ok(self.switch(None, observer)),
            Instruction::Answer if !self.waiting.is_empty() => Ok(self.switch(Some(self.p), observer)),
            Instruction::Answer => self.answer(observer),
            Instruction::Exhausted => self.no_answer(observer),
            _ => self.next_query(observer),
        }
    }

    fn next_query(&mut self, observer: Watcher) -> Attempt<Label> {
        let Some(query) = self.code.queries.get(self.session.started).copied() else {
            return Err(self.end(self.session.outcome.status, None, Step::End));
        };
        (self.session.started, self.session.answers, self.session.captures) = (self.session.started + 1, 0, 0);
        (self.session.clock, self.session.has_stored, self.session.is_halting) = (self.database.clock, false, false);
        self.note_trail_peak();
        (self.p, self.process, self.b0) = (NEXT_QUERY, Process::new(0), 1);
        self.waiting.clear();
        self.push_choice(EXHAUSTED, 0, observer);
        observer.step(self, Step::Query);
        Ok(query.entry)
    }

    /// Goes on to the next query. After the last, the machine stays as it is, to be looked at.
    fn finish_query(&mut self, step: Step, observer: Watcher) -> Attempt<Label> {
        if self.session.started == self.code.queries.len() {
            return Err(self.end(self.session.outcome.status, None, step));
        }
        observer.step(self, step);
        self.next_query(observer)
    }

    fn is_shown(&self) -> bool {
        self.query().is_some_and(|query| query.kind.shows_bindings())
    }

    /// How many answers are wanted, if the query was typed at the console.
    fn typed_answers(&self) -> Option<u64> {
        let QueryKind::Typed { answers, .. } = self.query()?.kind else { return None };
        Some(answers)
    }

    fn show(&mut self, line: &str) -> Attempt {
        if self.session.output.last().is_some_and(|last| *last != b'\n') {
            self.print("\n")?;
        }
        self.print(line)
    }

    fn answer(&mut self, observer: Watcher) -> Attempt<Label> {
        self.session.answers += 1;
        if self.is_shown() {
            let has_more = self.process.choices.len() > 1;
            let typed = self.typed_answers();
            let goes_on = has_more && self.session.answers < typed.unwrap_or(self.session.wanted);
            // At the console, an answer that may not be the last has no full stop yet.
            let end = if goes_on {
                " ;\n"
            } else if has_more && typed.is_some() {
                "\n"
            } else {
                ".\n"
            };
            self.show(&(self.bindings(1 << 20) + end))?;
            if goes_on {
                observer.step(self, Step::Answer);
                self.expect_redo(true);
                return self.backtrack(observer);
            }
            if has_more && !self.is_preparing() {
                let (option, value) = match typed {
                    Some(_) => (console::ENTRIES.name, format!("{}\n;", self.session.typed)),
                    None => ("solutions", (self.session.wanted + 1).to_string()),
                };
                self.session.outcome.offer = Some(Offer { label: Message::new("next-solution"), option, value });
            }
        }
        self.finish_query(Step::Answer, observer)
    }

    /// The answer that has just been found, on one line.
    pub fn answer_in_brief(&self) -> String {
        self.bindings(120).lines().take(8).collect::<Vec<_>>().join(" ")
    }

    /// The query's variables and their values, a line each, of about `bytes` at most.
    fn bindings(&self, bytes: usize) -> String {
        let mut slots: Vec<_> = self.code.live_slots(self.p).filter_map(|live| Some((live.name?, live.slot))).collect();
        let order = self.query().map_or(&[][..], |query| &self.code.names[query.names as usize][..]);
        slots.order_by_key(|(name, _)| order.iter().position(|other| other == name));
        let value = |slot: u16| self.deref(self.process.frames[self.process.e + FRAME_HEADER + usize::from(slot)]);
        let named: Vec<(&str, Word)> =
            slots.iter().map(|(name, slot)| (self.lexicon.atoms.text(*name), value(*slot))).collect();
        let name =
            |variable: Word| named.iter().rfind(|(_, value)| *value == variable).map(|(name, _)| (*name).to_owned());
        let style = Style { spaced: true, priority: 699, name: Some(&name), bytes, ..Style::QUOTED };
        let line = |(name, value): &(&str, Word)| {
            let style = if self.memory().is_cyclic(*value) { Style { depth: 10, ..style } } else { style };
            let text = writer::write(self.memory(), &self.lexicon, *value, style);
            (text != *name).then(|| format!("{name} = {text}"))
        };
        let lines: Vec<String> = named.iter().filter(|(name, _)| !name.starts_with('_')).filter_map(line).collect();
        if lines.is_empty() { "true".into() } else { lines.join(",\n") }
    }

    fn no_answer(&mut self, observer: Watcher) -> Attempt<Label> {
        if self.is_shown() {
            self.show("false.\n")?;
        }
        if self.session.answers == 0 && self.typed_answers().is_none() {
            self.complain(Message::new("goal-failed"), Span::default());
        }
        self.finish_query(Step::NoAnswer, observer)
    }

    pub(super) fn uncaught(&mut self, observer: Watcher) -> Attempt<Label> {
        self.complain(self.explain_ball(), self.session.thrown_at);
        self.ball.clear();
        if self.session.outcome.status == Status::Failed {
            return Err(self.end(Status::Failed, None, Step::End));
        }
        self.finish_query(Step::NoAnswer, observer)
    }

    /// What fails a query is only a warning in a directive.
    fn complain(&mut self, message: Message, span: Span) {
        let is_silent = self.session.is_halting || self.is_preparing() && self.typed_answers().is_some();
        let Some(query) = self.query().filter(|_| !is_silent) else { return };
        let mut diagnostic = self.placed(message, &[if span.end > 0 { span } else { query.span }]);
        if query.kind == QueryKind::Directive {
            diagnostic.severity = Severity::Warning;
        } else {
            self.session.outcome.status = Status::Failed;
        }
        self.session.outcome.diagnostics.push(diagnostic);
    }
}
