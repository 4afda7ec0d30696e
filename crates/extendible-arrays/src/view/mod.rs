//! State to scene, and event to sentence.

mod address;
mod arrays;
mod blocks;
mod calls;
mod data;
mod edges;
mod frames;
mod history;
mod holders;
mod indices;
mod leaves;
mod linked;
mod narration;
mod panels;
mod questions;
mod records;
mod roots;
mod statements;
mod subject;
mod tables;
pub mod touches;
mod values;
mod window;

use crate::compile::code::{Code, Op};
use crate::machine::PMachine;
use crate::machine::heap::{is_heap, spell};
use crate::machine::step::{ARRAY_GRAIN, CALL_GRAIN, Did, STATEMENT_GRAIN, Step};
use cellstep_machine::{Id, Message, Order};
use cellstep_scene::{
    Area, Arrangement, Diagram, Lens, Levels, Narration, Node, Panel, Question, Recorder, Role, Scene, Shape, Text,
    Thing, Tone, View,
};
use history::History;
use records::Record;
use touches::{address_of, id};

/// The most characters of a value. It is wrapped or cut to fit when it is drawn.
const LONGEST: usize = 300;
/// The arrays and pointers of this many of the newest frames are on offer.
const NEWEST_FRAMES: usize = 8;
/// The largest main frame that is drawn before `ent` has made it.
const PREVIEW_CELLS: usize = 1 << 20;

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a PMachine,
    code: &'a Code,
    did: Option<Did>,
    lens: &'a Lens,
    /// The records on offer, once a diagram is being made.
    records: Vec<Record>,
    history: Option<&'a History>,
    /// The words that the statement which has just ended has read, by their ids' numbers.
    read: Vec<u64>,
    /// Whether a pointer is given by what it points at, and not by its address.
    is_plain: bool,
}

impl View for PMachine {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        self.diagram(step, lens).into_scene()
    }

    fn diagram(&self, step: Option<&Step>, lens: &Lens) -> Diagram {
        diagram(self, step, lens, None)
    }

    const RECORDED_TICKS: u64 = 8192;

    fn recorder(&self) -> Option<Box<dyn Recorder<Self>>> {
        Some(Box::new(History::new(self)))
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

fn diagram(m: &PMachine, step: Option<&Step>, lens: &Lens, history: Option<&History>) -> Diagram {
    // The first few instructions only lay out what the program declares, so that is shown from the start.
    let is_starting = |m: &PMachine| {
        m.frames.len() == 1 && matches!(m.code.instructions.get(m.pc).map(|it| it.op), Some(Op::Ent | Op::Tab))
    };
    if is_starting(m) && m.ending.is_none() && m.code.routines[0].cells < PREVIEW_CELLS {
        let mut started = m.clone();
        while is_starting(&started) && started.execute(&m.code).is_ok() {}
        return Stage { history, ..Stage::new(&started, None, lens) }.diagram();
    }
    Stage { history, ..Stage::new(m, step, lens) }.diagram()
}

impl<'a> Stage<'a> {
    fn new(m: &'a PMachine, step: Option<&Step>, lens: &'a Lens) -> Self {
        Self {
            m,
            code: &m.code,
            did: step.map(|step| step.did),
            lens,
            records: Vec::new(),
            history: None,
            read: Vec::new(),
            is_plain: false,
        }
    }

    fn diagram(mut self) -> Diagram {
        let (mut diagram, frames) = (Diagram::default(), self.frames(NEWEST_FRAMES));
        diagram.pointers = self.pills();
        if let Some((_, Some(activation))) =
            self.told().filter(|_| self.is_at_statement()).and_then(|it| self.statement(it))
        {
            self.read = activation.values.iter().filter_map(|known| Some(id('w', known.address?).index)).collect();
        }
        self.records = self.records_on_offer(&frames, &diagram.pointers);
        diagram.areas = self.data(&frames, &mut diagram);
        let (told, has_memory) = (self.told(), self.lens.levels() != Levels::Program);
        // An extendible array and its blocks need the whole width, and slices the whole height.
        let has_blocks = has_memory && !self.code.arrays.is_empty();
        let role = if !self.code.arrays.is_empty() && !self.has_slices() { Role::Band } else { Role::Side };
        self.is_plain = !has_memory;
        let address = (has_blocks && (told.is_none() || !self.is_at_statement())).then(|| self.address(role));
        let evaluating = told.filter(|_| address.is_none()).map(|history| self.evaluating(history, role, &mut diagram));
        let areas = evaluating.into_iter().chain(address).chain([self.stack(role, &mut diagram)]);
        let is_stacked = role == Role::Side && (has_blocks || told.is_some());
        diagram.areas.extend(areas.map(|area| if is_stacked { area.under() } else { area }));
        diagram.areas.extend(self.history.filter(|_| has_memory && self.lens.is_fine()).map(|it| self.operands(it)));
        diagram.has_program = told.is_some();
        let missing = self.lens.pinned.iter().filter(|pin| diagram.nodes().all(|node| node.id != **pin));
        let mut pinned: Vec<Thing> = missing.filter_map(|pin| Some(self.pinned(*pin)?.into())).take(16).collect();
        pinned.order_by_key(|thing| thing.node.id);
        pinned.dedup_by_key(|thing| thing.node.id);
        if !pinned.is_empty() {
            diagram.areas.push(Area::new(Message::new("pinned"), Role::Band, Arrangement::Packed, pinned));
        }
        let is_lit =
            |tone| matches!(tone, Tone::Write | Tone::Fault | Tone::Good) || tone == Tone::Read && self.read.is_empty();
        let lit = diagram
            .nodes()
            .filter(|node| node.id.space != 'o')
            .filter(|node| is_lit(node.tone) || node.slots.iter().any(|slot| is_lit(slot.tone)));
        diagram.focus = lit.map(|node| node.id).take(4).collect();
        diagram.focus.extend(told.and(self.m.frames.last()).map(|frame| id('k', frame.mp.into())));
        diagram
    }

    /// The history, if the program level is shown.
    fn told(&self) -> Option<&'a History> {
        self.history.filter(|_| self.lens.levels() != Levels::Memory)
    }

    /// Whether the user has stepped to the end of a statement, or to a call or a return.
    fn is_at_statement(&self) -> bool {
        let grains = self.code.instructions[self.m.at].grains;
        self.did.is_some()
            && !self.lens.is_fine()
            && (grains.has(STATEMENT_GRAIN) || grains.has(CALL_GRAIN))
            && !grains.has(ARRAY_GRAIN)
    }

    /// A word or an element that is wanted, and that the picture would otherwise leave out.
    fn pinned(&self, pin: Id) -> Option<Node> {
        let address = address_of(self.m, pin).filter(|address| self.m.is_valid(*address, 1))?;
        (matches!(pin.space, 'e' | 'w') && (is_heap(address) || address <= self.m.sp as i64)).then_some(())?;
        let text =
            self.type_at(address).map_or_else(|| self.raw(self.m.peek(address)), |ty| self.value(ty, address, LONGEST));
        Some(Node::new(pin, Shape::Cell).slot(text).name(spell(address)).tone(self.tone_at(address, 1)))
    }

    /// The part that the `size` words at `address` play in this step.
    #[inline(never)]
    fn tone_at(&self, address: i64, size: i64) -> Tone {
        let (own, first) = (self.tone_of_step(address, size), id('w', address).index);
        let was_read = || self.read.iter().any(|at| (first..first + size as u64).contains(at));
        if own == Tone::Plain && was_read() { Tone::Read } else { own }
    }

    fn tone_of_step(&self, address: i64, size: i64) -> Tone {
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
}

/// A heading or a blank in a table. It stands for no address, so its id is a hash of the `key` that tells it apart.
#[inline(never)]
fn label(key: &[i64], text: &str) -> Node {
    let mix = |hash: u64, part: &i64| (hash.rotate_left(29) ^ *part as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    Node::new(Id::new('l', key.iter().fold(key.len() as u64, mix) >> 12), Shape::Tile).slot(text).tone(Tone::Muted)
}

/// Gives tiles one width, of at least `least` characters.
fn equalise<'a>(tiles: impl Iterator<Item = &'a mut Thing>, least: usize) {
    let mut slots: Vec<_> = tiles.flat_map(|tile| &mut tile.node.slots).collect();
    let lengths = slots.iter().map(|slot| if let Text::Literal(text) = &slot.text { text.chars().count() } else { 0 });
    let room = lengths.fold(least, usize::max);
    slots.iter_mut().for_each(|slot| slot.room = room);
}
