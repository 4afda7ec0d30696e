//! State to scene, and event to sentence.

mod address;
mod blocks;
mod fixed;
mod frames;
mod grid;
mod linked;
mod narration;
mod panels;
mod questions;
mod records;
mod subject;
pub mod touches;
mod values;

use crate::compile::code::{Code, Op};
use crate::machine::PMachine;
use crate::machine::step::{Did, Step};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Layout, Lens, Narration, Node, Pane, Panel, Question, Region, Scene, Shape, Text, Tone, View};
use touches::{address_of, id};

/// The largest main frame that is drawn before `ent` has made it.
const PREVIEW_CELLS: usize = 1 << 20;

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a PMachine,
    code: &'a Code,
    did: Option<Did>,
    lens: &'a Lens,
}

impl View for PMachine {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        // The first few instructions only lay out what the program declares, so that is shown from the start.
        let is_starting = |m: &PMachine| {
            m.frames.len() == 1 && matches!(m.code.instructions.get(m.pc).map(|it| it.op), Some(Op::Ent | Op::Tab))
        };
        if is_starting(self) && self.ending.is_none() && self.code.routines[0].cells < PREVIEW_CELLS {
            let mut started = self.clone();
            while is_starting(&started) && started.execute(&self.code).is_ok() {}
            return Stage::new(&started, None, lens).scene();
        }
        Stage::new(self, step, lens).scene()
    }

    fn narrate(&self, step: Option<&Step>, _: usize) -> Narration {
        let lens = Lens::default();
        let stage = Stage::new(self, step, &lens);
        Narration { tone: stage.tone(), message: stage.sentence() }
    }

    fn panels(&self, step: Option<&Step>) -> Vec<Panel> {
        let lens = Lens::default();
        let stage = Stage::new(self, step, &lens);
        vec![stage.listing(), stage.registers()]
    }

    fn question(&self, step: &Step) -> Option<Question> {
        Stage::new(self, Some(step), &Lens::default()).question()
    }
}

impl<'a> Stage<'a> {
    fn new(m: &'a PMachine, step: Option<&Step>, lens: &'a Lens) -> Self {
        Self { m, code: &m.code, did: step.map(|step| step.did), lens }
    }

    fn scene(&self) -> Scene {
        let (mut arrows, mut pointers, records) = (Vec::new(), Vec::new(), self.reachable());
        let pane = if let Some(subject) = self.subject() {
            let mut memory = self.blocks(&subject, &records);
            memory.extend(self.frames(1, None));
            let mut logical = vec![self.grid(&subject).into()];
            // Slices leave no room under the grid.
            let column = if subject.table.rank > 2 { &mut memory } else { &mut logical };
            column.push(self.address(&subject).into());
            Pane::Beside(vec![Pane::Above(logical), Pane::Above(memory)])
        } else {
            let stack = Pane::Above(self.frames(3, Some(&mut arrows)));
            let mut data: Vec<Pane> = self.fixed_array().into_iter().map(Pane::from).collect();
            if self.code.uses_new {
                data.push(self.records(&records, &mut arrows).into());
                pointers = self.pills();
            }
            if data.is_empty() { stack } else { Pane::Beside(vec![stack, Pane::Above(data)]) }
        };
        let mut scene = Scene { arrows, pointers, ..Scene::new(pane) };
        let missing = self.lens.pinned.iter().filter(|pin| scene.nodes().all(|node| node.id != **pin));
        let pinned: Vec<_> = missing.filter_map(|pin| self.pinned(*pin)).take(16).collect();
        if !pinned.is_empty() {
            scene.pane =
                Pane::Above(vec![scene.pane, Region::new(Message::new("pinned"), Layout::Packed(7.0), pinned).into()]);
        }
        let is_lit = |tone| matches!(tone, Tone::Read | Tone::Write | Tone::Fault | Tone::Good);
        let lit = scene.nodes().filter(|node| is_lit(node.tone) || node.slots.iter().any(|slot| is_lit(slot.tone)));
        scene.focus = lit.map(|node| node.id).take(4).collect();
        scene
    }

    /// Something pinned that the picture would otherwise leave out.
    fn pinned(&self, pin: Id) -> Option<Node> {
        let address = address_of(self.m, pin).filter(|address| self.m.is_valid(*address, 1))?;
        (crate::machine::heap::is_heap(address) || address <= self.m.sp as i64).then_some(())?;
        let node = match pin.space {
            'v' => self.m.variable_at(address).map(|(at, variable)| self.variable(at, variable, None))?,
            'r' => self.record(address, self.m.record_at(address)?.1, None),
            'e' | 'w' => {
                let text = self
                    .type_at(address)
                    .map_or_else(|| self.raw(self.m.peek(address)), |ty| self.value(ty, address, 14));
                node(pin, Shape::Cell, text).name(crate::machine::heap::spell(address)).tone(self.tone_at(address, 1))
            }
            _ => return None,
        };
        Some(node).filter(|node| node.id == pin)
    }

    /// The part that the `size` words at `address` play in this step.
    #[inline(never)]
    fn tone_at(&self, address: i64, size: i64) -> Tone {
        let (at, count, tone) = match self.did {
            Some(Did::Read(at)) => (at, 1, Tone::Read),
            Some(Did::Write(at, count)) => (at, count.into(), Tone::Write),
            Some(Did::New(at)) => (at, 1, Tone::Write),
            Some(Did::Element(at)) => (at, 1, Tone::Good),
            _ => return Tone::Plain,
        };
        let [at, address] = [at, address].map(|address| id('w', address).index as i64);
        if at < address + size && address < at + count { tone } else { Tone::Plain }
    }

    fn tone(&self) -> Tone {
        match self.did {
            Some(Did::Read(_) | Did::Subscript { .. }) => Tone::Read,
            Some(Did::Element(_) | Did::Finish) => Tone::Good,
            Some(Did::Stop) => Tone::Fault,
            Some(Did::Leave(_)) => Tone::Stack,
            Some(Did::Nothing)
                if matches!(self.code.instructions[self.m.at].op, Op::Mst | Op::Cup | Op::Cip | Op::Ent) =>
            {
                Tone::Stack
            }
            None | Some(Did::Nothing) => Tone::Plain,
            _ => Tone::Write,
        }
    }

    /// Whether the user has opened this fold.
    fn is_open(&self, fold: Id) -> bool {
        self.lens.opened.contains(&fold)
    }
}

#[inline(never)]
fn node(id: Id, shape: Shape, text: String) -> Node {
    Node::new(id, shape).slot(text)
}

/// Words in a grid. They are told apart by `part` of the picture and by their place in it.
#[inline(never)]
fn label(part: u64, row: usize, column: usize, text: String) -> Node {
    let id = Id::new('l', part * 10_000 + row as u64 * 100 + column as u64);
    node(id, Shape::Tile, text).tone(Tone::Muted).at(row, column)
}

#[inline(never)]
fn fold(id: Id, key: &'static str, count: i64) -> Node {
    Node::new(id, Shape::Fold).slot(Text::from(Message::new(key).number("count", count)))
}

/// Gives the chosen tiles one width.
fn equalise(nodes: &mut [Node], is_chosen: &dyn Fn(&Node) -> bool) {
    let length = |node: &Node| {
        if let Some(Text::Literal(text)) = node.slots.first().map(|slot| &slot.text) { text.chars().count() } else { 0 }
    };
    let room = nodes.iter().filter(|node| is_chosen(node)).map(length).max().unwrap_or(0);
    nodes.iter_mut().filter(|node| is_chosen(node)).flat_map(|node| &mut node.slots).for_each(|slot| slot.room = room);
}

/// At most `size` indices of `low..=high` that include `focus`. It turns a page at a time, so that it seldom moves.
fn window((low, high): (i64, i64), focus: i64, size: i64) -> std::ops::Range<i64> {
    let start = (low + (focus.clamp(low, high) - low) / size * size).min(high + 1 - size).max(low);
    start..(start + size).min(high + 1)
}
