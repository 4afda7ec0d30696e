//! State to scene, and event to sentence.

mod cells;
mod counts;
mod garbage;
mod listing;
mod liveness;
mod names;
mod narration;
mod question;
mod reasoning;
mod registers;
mod search;
mod stacks;
pub mod touches;
mod window;

use crate::compile::instruction::X;
use crate::machine::Prolog;
use crate::machine::step::Step;
use cellstep_machine::{Access, Anchor, Id, Message};
use cellstep_scene::{Lens, Narration, Node, Pane, Panel, Question, Scene, Shape, Tone, View};

/// How many more items each click on a fold shows, and how many clicks count.
const MORE: usize = 8;
const MOST_CLICKS: usize = 5;

/// What every part of the picture is drawn from.
struct Stage<'a> {
    m: &'a Prolog,
    step: Option<Step>,
    lens: &'a Lens,
    touched: Vec<(Access, Anchor)>,
    /// The registers that hold something, where that is known.
    registers: Option<Vec<X>>,
}

impl View for Prolog {
    fn scene(&self, step: Option<&Step>, lens: &Lens) -> Scene {
        let (step, mut touched) = (step.copied(), Vec::new());
        if let Some(step) = step {
            touches::report(self, step, &mut |access, anchor| touched.push((access, anchor)));
        }
        let stage = Stage { m: self, step, lens, touched, registers: liveness::live_registers(self, step) };
        let (cells, mut arrows) = (stage.window(), Vec::new());
        let stacks = Pane::Above(vec![stage.choice_points().into(), stage.trail(&mut arrows).into()]);
        let memory = Pane::Beside(vec![stage.heap(&cells, &mut arrows).into(), stacks]);
        let control =
            Pane::Beside(vec![stage.reasoning().into(), stage.environments().into(), stage.search_tree().into()]);
        Scene {
            pane: Pane::Above(vec![memory, control]),
            arrows,
            pointers: stage.pointers(&cells),
            travels: stage.travels(),
            focus: stage.touched.iter().take(4).map(|(_, anchor)| anchor.id).collect(),
        }
    }

    fn narrate(&self, step: Option<&Step>, _: usize) -> Narration {
        narration::narrate(self, step.copied())
    }

    fn panels(&self, step: Option<&Step>) -> Vec<Panel> {
        vec![listing::listing(self, step.copied()), registers::panel(self, step.copied())]
    }

    fn question(&self, step: &Step) -> Option<Question> {
        question::ask(self, *step)
    }
}

impl Stage<'_> {
    /// The tone of this step's access to exactly `anchor`.
    fn access(&self, anchor: impl Into<Anchor>) -> Option<Tone> {
        let anchor = anchor.into();
        self.touched.iter().find(|(_, own)| *own == anchor).map(|(access, _)| (*access).into())
    }

    /// How many items a region shows beyond its usual number, and the id of its fold.
    fn opened(&self, space: char) -> (usize, Id) {
        let clicks =
            (0..MOST_CLICKS).take_while(|click| self.lens.opened.contains(&Id::new(space, *click as u64))).count();
        (clicks * MORE, Id::new(space, clicks as u64))
    }
}

fn fold(id: Id, key: &'static str, more: usize) -> Node {
    Node::new(id, Shape::Fold).slot(Message::new(key).number("more", more))
}
