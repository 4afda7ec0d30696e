//! The P-code, and the registers.

use super::Stage;
use crate::compile::code::{Instruction, Op};
use crate::syntax::clip;
use cellstep_machine::Message;
use cellstep_scene::{Fact, Line, Panel, Tone};

const LINES: usize = 16;
const OPERANDS: usize = 6;

impl Stage<'_> {
    /// An instruction as P4 would list it.
    pub(super) fn instruction(&self, at: usize) -> String {
        use Op::*;
        let Instruction { op, letter, p, q, .. } = self.code.instructions[at];
        let operands = match op {
            _ if op as u8 >= Ext as u8 => return format!("csp {}", op.name()),
            Ldc if letter == b's' => " []".into(),
            Ldc => format!(" {}", self.scalar(self.code.sites[at].ty, q)),
            Lca => format!(" {}", self.code.constants_at as i64 + q),
            Cix if p == i32::MAX => " max 0".into(),
            Chk if letter == b'a' => String::new(),
            Cup | Lpa => format!(" {p} {}", clip(&self.code.routines[q as usize].name, 8)),
            Tab => format!(" {}", self.code.arrays[q as usize].table),
            Lod | Str | Lda | Chk | Ujx | Ent | Ixa | Ixc | Cix => format!(" {p} {q}"),
            Mst | Cip => format!(" {p}"),
            Ldo | Sro | Lao | Mov | Inc | Dec | Ujp | Fjp | Eix => format!(" {q}"),
            _ if q != 0 && op != Xjp => format!(" {q}"),
            _ => String::new(),
        };
        op.name().chars().chain((letter != 0).then_some(letter.into())).chain(operands.chars()).collect()
    }

    /// A page of P-code, each instruction beside the source that it comes from.
    pub(super) fn listing(&self) -> Panel {
        let first = self.m.at.saturating_sub(2) / (LINES - 4) * (LINES - 4);
        let line = |at: usize| {
            let current = self.did.is_some() && at == self.m.at;
            let source = clip(self.code.text(self.code.sites[at].span), 15);
            let text = clip(&format!("{at:>3} {:<13} {source}", self.instruction(at)), 34);
            Line { text: text.into(), tone: if current { self.tone() } else { Tone::Plain }, current }
        };
        Panel::Listing(Message::new("p-code"), (first..self.code.instructions.len()).take(LINES).map(line).collect())
    }

    /// The registers, and the top of the expression stack.
    pub(super) fn registers(&self) -> Panel {
        let m = self.m;
        let registers = [("pc", m.pc), ("mp", m.mp), ("sp", m.sp), ("np", m.heap.words.len())];
        let mut facts: Vec<_> = registers.into_iter().map(|(name, value)| Fact::new(name, value.to_string())).collect();
        let floor =
            m.frames.last().map_or(0, |frame| frame.mp as usize + self.code.routines[frame.routine as usize].cells);
        for at in (floor..m.stack.len().min(m.sp + 1)).rev().take(OPERANDS) {
            facts.push(Fact::new(format!("[{at}]"), clip(&self.raw(m.stack[at]), 14)).tone(Tone::Stack));
        }
        Panel::Facts(Message::new("registers"), facts)
    }
}
