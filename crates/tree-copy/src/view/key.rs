//! The row that explains the colours: TreeCopy1's invariant, or the workers.

use super::Stage;
use crate::copy::Strategy;
use crate::machine::Copier;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Text, Thing, Tone};

/// The hues of two of the invariant's four parts. Waiting cells look like the stack, and untouched ones are plain.
pub const FINISHED: usize = 3;
pub const IN_HAND: usize = 1;

/// How many cells of the original are finished, in hand, waiting on the stack, and untouched.
pub fn invariant(m: &Copier) -> [u64; 4] {
    [m.finished, m.memory.taken - m.finished - m.depth, m.depth, m.original.unfolded.0 - m.memory.taken]
}

impl Stage<'_> {
    pub(super) fn shows_invariant(&self) -> bool {
        let setup = &self.m.setup;
        matches!(setup.strategy, Strategy::TreeCopy1 | Strategy::TreeCopy2)
            && setup.agents() == 1
            && self.m.original.is_tree
    }

    pub(super) fn key(&self) -> Option<Area> {
        let m = self.m;
        let chip = |index: usize, text: Message| Node::new(Id::new('k', index as u64), Shape::Tile).slot(text);
        let nodes: Vec<Node> = if self.shows_invariant() {
            let parts = ["key-finished", "key-in-hand", "key-waiting", "key-untouched"].into_iter().zip(invariant(m));
            let looks =
                [(Tone::Plain, Some(FINISHED)), (Tone::Plain, Some(IN_HAND)), (Tone::Stack, None), (Tone::Ghost, None)];
            let part = |(index, ((key, cells), (tone, hue)))| Node {
                hue,
                ..chip(index, Message::new(key).number("cells", cells)).tone(tone).hint(Message::new("hint-invariant"))
            };
            parts.zip(looks).enumerate().map(part).collect()
        } else if m.setup.workers > 1 {
            let worker = |agent: usize| {
                let state = if m.vars_of(agent).oldcell.is_some() { "busy" } else { "idle" };
                let node = chip(agent, Message::new("key-worker").number("agent", agent + 1).choice("state", state));
                node.hue(agent + 1).tone(if agent == m.agent { Tone::Good } else { Tone::Plain })
            };
            let speed_up = m.cells * 100 / m.rounds.max(1);
            let summary = Message::new("key-speed-up").number("cells", m.cells).number("rounds", m.rounds);
            let summary = chip(99, summary.text("factor", format!("{}.{:02}", speed_up / 100, speed_up % 100)));
            [summary].into_iter().chain((0..m.setup.workers).map(worker)).collect()
        } else {
            return None;
        };
        Some(Area::new(Text::Empty, Role::Key, Arrangement::Packed, nodes.into_iter().map(Thing::from).collect()))
    }
}
