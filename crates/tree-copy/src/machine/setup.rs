//! The options, and the combinations that a strategy refuses.

use super::word::Word;
use crate::copy::Strategy;
use crate::syntax::Original;
use cellstep_engine::{Program, Setting, SettingKind};
use cellstep_machine::{Diagnostic, Message};

/// A bit in one word for each.
const MOST_AGENTS: u64 = 64;
/// Free cells beyond those that the copy needs, so that the picture shows it stopping of its own accord.
const SPARE_CELLS: u64 = 3;

pub const OPTIONS: [Setting; 5] = [
    Setting { name: "area", kind: SettingKind::Choice(&["untagged", "tagged", "contiguous"]), default: "" },
    Setting { name: "free", kind: SettingKind::Number(0, crate::syntax::MOST_CELLS), default: "" },
    Setting { name: "copies", kind: SettingKind::Number(1, MOST_AGENTS), default: "1" },
    Setting { name: "workers", kind: SettingKind::Number(1, MOST_AGENTS), default: "1" },
    Setting { name: "seed", kind: SettingKind::Number(0, u32::MAX as u64), default: "1" },
];

/// Where the cells of a copy come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Area {
    Untagged,
    /// A cell has a bit that is set when it is taken. None of these algorithms needs to look at it.
    Tagged,
    Contiguous,
}

#[derive(Clone, Copy)]
pub struct Setup {
    pub strategy: Strategy,
    pub area: Area,
    /// A free list that was not asked for by name is in order, so that its cells are numbered as they are taken.
    pub is_shuffled: bool,
    pub free: u64,
    pub copies: usize,
    pub workers: usize,
    pub seed: u64,
}

impl Setup {
    pub fn new(program: &Program, original: &Original) -> Result<Self, Diagnostic> {
        let strategy = Strategy::named(&program.strategy);
        let area = match program.option("area") {
            "" if strategy.needs_contiguous() => Area::Contiguous,
            "contiguous" => Area::Contiguous,
            "tagged" => Area::Tagged,
            _ => Area::Untagged,
        };
        let [copies, workers, seed] = ["copies", "workers", "seed"].map(|name| program.number(name).unwrap_or(1));
        let refuse = |key| Diagnostic::error(Message::new(key).code("strategy", strategy.name()));
        let wide = original.store.cells.iter().position(|cell| cell.car == Word::WIDE);
        match wide.filter(|_| !strategy.is_hasegawas()) {
            Some(cell) => return Err(refuse("pairs-only").at(original.about[cell].span)),
            _ if strategy.needs_contiguous() && area != Area::Contiguous => return Err(refuse("needs-contiguous")),
            _ if workers > 1 && strategy != Strategy::TreeCopy1 => return Err(refuse("no-workers")),
            _ if workers > 1 && copies > 1 => return Err(refuse("workers-or-copies")),
            _ => {}
        }
        let cells = match strategy {
            Strategy::Robson => original.about.len() as u64,
            // Enough to come round the cycle, whichever way each walker goes.
            _ if original.is_cyclic => {
                (2 * workers * original.unfolded.0).min(crate::syntax::most_cells() / copies - SPARE_CELLS)
            }
            _ => original.unfolded.0,
        };
        Ok(Self {
            strategy,
            area,
            is_shuffled: !program.option("area").is_empty(),
            free: program.number("free").unwrap_or(cells * copies + SPARE_CELLS),
            copies: copies as usize,
            workers: workers as usize,
            seed,
        })
    }

    /// How many walks are interleaved.
    pub fn agents(&self) -> usize {
        self.copies * self.workers
    }

    /// Which copy an agent works on.
    pub fn copy_of(&self, agent: usize) -> usize {
        if self.copies > 1 { agent } else { 0 }
    }
}
