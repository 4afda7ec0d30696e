//! Picks up a proof whose start was not heard.
//!
//! An environment says which clause is waiting, at which goal, and what its permanent variables are. A goal whose
//! clause has made its last call has left nothing but its place in the count.

use super::terms::NOW;
use super::{Goal, Kind, Proof};
use crate::compile::instruction::{Instruction, Label};
use crate::compile::predicates::Origin;
use crate::compile::source_map::Part;
use crate::machine::Prolog;
use crate::machine::process::FRAME_HEADER;
use crate::term::record::relocated;

/// How many of the newest environments are read.
const MOST_FRAMES: usize = 32;

impl Proof {
    /// Starts afresh from the environments, of which the goals down to `depth` are open.
    pub(super) fn resume(&mut self, m: &Prolog, depth: u32) {
        let (search, is_at_port) = (std::mem::take(&mut self.search), self.is_at_port);
        *self = Self { search, is_at_port, ..Self::empty(self.process) };
        let frames: Vec<_> = m.process.chain(&m.code, m.p, m.process.e, m.process.cp).take(MOST_FRAMES).collect();
        for (frame, at) in frames.into_iter().rev() {
            let own = m.process.level_of(frame).depth();
            // While goals are failing, their environments are still there.
            if own <= depth {
                self.resume_clause(m, at, own, Some(frame));
            }
            if own < depth {
                self.resume_call(m, at, own);
            }
        }
        (self.subject, self.lately.since) = (None, self.terms.now());
    }

    /// Makes the clause that `at` is in that of the open goal at `depth`.
    pub(super) fn resume_clause(&mut self, m: &Prolog, at: Label, depth: u32, frame: Option<usize>) {
        let Some(text) = Self::text_at(m, at) else { return };
        let id = m.code.unit(at).predicate;
        let is_new = id.is_some() && self.goals[self.current].depth < depth;
        if is_new {
            self.open(m, Goal { is_resumed: true, ..Goal::new(Kind::Given, text.head, depth, NOW) }, None);
        }
        let Some((text, base)) = self.use_clause(m, at) else { return };
        let goal = &mut self.goals[self.current];
        goal.kind = id.map_or(Kind::Query, Kind::Own);
        goal.term = if is_new { relocated(text.head, base) } else { goal.term };
        let variables = text.words.iter().enumerate().filter(|(_, word)| word.has(crate::term::Tag::Unbound));
        for (slot, word) in variables.take(MOST_FRAMES * 8) {
            let name = text.names[word.generation().0 as usize];
            let live = m.code.live_slots(at).find(|live| name.is_some() && live.name == name);
            if let Some((frame, live)) = frame.zip(live) {
                self.terms.set(m, base + slot, m.process.frames[frame + FRAME_HEADER + usize::from(live.slot)], NOW);
            }
        }
        let running = match m.code.site(at).part {
            Part::Call(site) | Part::Inline(site) => Some(m.code.source_map.goals[site as usize].term),
            _ => None,
        };
        for variable in [text.head].into_iter().chain(running).flat_map(|term| text.memory().occurrences(term)) {
            self.terms.forget(base + variable.address());
        }
    }

    /// Opens the goal that the instruction `at`, in the clause at `depth`, has called.
    fn resume_call(&mut self, m: &Prolog, at: Label, depth: u32) {
        let (Part::Call(site), Instruction::Call(id)) = (m.code.site(at).part, m.code.instructions[at as usize]) else {
            return;
        };
        self.descend_to(m, site);
        let Some(super::Use { body: super::Body::Compiled(_, base), .. }) = self.goals[self.current].clause else {
            return;
        };
        let kind = if m.predicates[id].origin == Origin::Program { Kind::Own(id) } else { Kind::Given };
        let term = relocated(m.code.source_map.goals[site as usize].term, base);
        self.open(m, Goal { is_resumed: true, ..Goal::new(kind, term, depth + 1, NOW) }, Some(site));
    }
}
