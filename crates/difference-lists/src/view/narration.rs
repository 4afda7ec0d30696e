//! One sentence for each step.

use super::names::{self, cell_id, version_id};
use super::{Stage, text, tone_of};
use crate::history::switch::{Effect, Move};
use crate::machine::step::{Joined, Step};
use crate::machine::value::{Cell, Version};
use cellstep_machine::{Argument, Message};
use cellstep_scene::{Narration, Tone};

fn cell(cell: Cell) -> Argument {
    cell.some().map_or(Argument::Code("()".into()), |cell| Argument::Name(names::cell(cell), cell_id(cell)))
}

impl Stage<'_> {
    pub(super) fn narration(&self) -> Narration {
        let m = self.m;
        let mut message = self.step.map_or(Message::new("say-start"), |step| self.say(step));
        if self.step.is_some_and(Step::has_result) {
            message = message.code("value", text::value(m, m.peek(0), 40));
        }
        let message = message.choice("strategy", m.strategy.name()).code("expression", text::expression(m, 40));
        Narration { tone: self.step.map_or(Tone::Plain, tone_of), message }
    }

    pub(super) fn node(&self, version: Version) -> Argument {
        Argument::Name(self.label(version), version_id(version))
    }

    /// The version of the list that is `depth` below the top of the stack.
    pub(super) fn operand(&self, depth: usize) -> Argument {
        self.node(self.m.peek(depth).as_list().map_or(Version::NONE, |list| list.version))
    }

    /// A message about the write that `version` holds.
    fn write(&self, key: &'static str, version: Version) -> Message {
        let trees = &self.m.heap.trees;
        let written = trees[version].cell;
        Message::new(key)
            .with("node", self.node(version))
            .with("cell", cell(written))
            .with("cdr", cell(written.some().map_or(Cell::NONE, |written| trees.cdr(written))))
    }

    fn say(&self, step: Step) -> Message {
        let (m, say) = (self.m, Message::new);
        let made = cell(m.peek(0).as_list().map_or(Cell::NONE, |list| list.first));
        match step {
            Step::Call => say("say-call"),
            Step::TailCall => say("say-tail-call"),
            Step::Return => say("say-return"),
            Step::Compute => say("say-compute"),
            Step::Branch(truth) => say("say-branch").choice("truth", if truth { "yes" } else { "no" }),
            Step::Bind(name) => say("say-bind")
                .code("name", text::clip(m.code.text(name), 30))
                .choice("list", if m.peek(0).as_list().is_some() { "yes" } else { "no" }),
            Step::Build(count) => {
                say("say-build").number("count", count).with("cell", made).with("node", self.operand(0))
            }
            Step::Cons => say("say-cons").with("cell", made),
            Step::Car(read) => say("say-car").with("cell", cell(read)),
            Step::Cdr(read) => say("say-cdr").with("cell", cell(read)),
            Step::Null => say("say-null"),
            Step::Equal => say("say-equal"),
            Step::Print => say("say-print"),
            Step::Read(list) => {
                let is_last = match list.version.some() {
                    Some(version) => m.heap.about(version).last == list.first,
                    None => m.heap.trees.cdr(list.first) == Cell::NONE,
                };
                say(if is_last { "say-read-last" } else { "say-read" })
                    .with("cell", cell(list.first))
                    .code("car", text::value(m, m.heap.car(list.first), 30))
                    .with("cdr", cell(m.heap.trees.cdr(list.first)))
            }
            Step::Check { overlap } => say(if overlap { "say-overlap" } else { "say-disjoint" })
                .with("first", self.operand(1))
                .with("second", self.operand(0)),
            Step::Switch(step) => self.say_move(step).with("wanted", self.node(m.switch.wanted)),
            Step::Copy { from, to, .. } => say("say-copy").with("from", cell(from)).with("to", cell(to)),
            Step::Link(version) => {
                self.write("say-link", version).with("parent", self.node(m.heap.trees[version].parent))
            }
            Step::Append(Joined::Trivially(_)) => say("say-append-empty"),
            Step::Append(Joined::InPlace(second)) => {
                say("say-append").with("node", self.operand(0)).with("second", self.node(second))
            }
            Step::Append(Joined::ByCopy(last)) => {
                say("say-append-copy").with("cell", cell(last)).with("cdr", cell(m.heap.trees.cdr(last)))
            }
            Step::Collect { cells, versions } => say("say-collect").number("cells", cells).number("versions", versions),
            Step::EndForm => say("say-end-form"),
            Step::Finish => say("say-finish")
                .number("appends", m.counts.appends)
                .number("copied", m.counts.cells_copied)
                .number("undos", m.counts.undos),
            Step::Stop => self.say_stop(),
        }
    }

    fn say_move(&self, step: Move) -> Message {
        let switch = self.m.switch;
        match step {
            Move::Climb(node) => {
                let trees = &self.m.heap.trees;
                let above = std::iter::successors(Some(node), |it| trees[*it].parent.some());
                let ancestor = above.take(text::FURTHEST).find(|it| trees[*it].is_main);
                let message = match ancestor.filter(|_| node == switch.wanted) {
                    Some(ancestor) => Message::new("say-first-climb").with("ancestor", self.node(ancestor)),
                    None => Message::new("say-climb"),
                };
                message.with("node", self.node(node)).with("parent", self.node(switch.at))
            }
            Move::Ancestor(node) => Message::new(match node {
                _ if node == switch.wanted => "say-on-main",
                _ if node == switch.at => "say-below",
                _ => "say-ancestor",
            })
            .with("node", self.node(node))
            .with("current", self.node(switch.at)),
            Move::Replay(node, Effect::Undo) => self.write("say-undo", node),
            Move::Replay(node, Effect::Redo) => self.write("say-redo", node),
            Move::Replay(node, Effect::Skip) => self.write("say-skip", node),
            Move::Replay(node, Effect::Nothing) => self.write("say-cross", node),
        }
    }

    fn say_stop(&self) -> Message {
        let Some(fault) = &self.m.fault else {
            let why = self.m.ending.iter().flat_map(|ending| &ending.diagnostics).next();
            return Message::new("say-stop")
                .message("why", why.map_or(Message::new("status-failed"), |it| it.message.clone()));
        };
        Message::new(if fault.writer.is_some() { "say-fault" } else { "say-fault-lost" })
            .code("read", &fault.read)
            .code("expected", &fault.expected)
            .with("cell", cell(fault.at.first))
            .with("cdr", cell(self.m.heap.trees.cdr(fault.at.first)))
            .with("wanted", self.node(fault.at.version))
            .with("writer", self.node(fault.writer.unwrap_or(fault.at.version)))
    }
}
