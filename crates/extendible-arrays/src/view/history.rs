//! What the machine does not keep: the values that a statement has used, the arguments that a call was given, and
//! where each operand came from.

use super::Stage;
use crate::compile::code::{MARK, Op, TABLE, TEMPORARY};
use crate::compile::types::{SET_CELLS, Ty};
use crate::machine::PMachine;
use crate::machine::step::{CALL_GRAIN, Did, STATEMENT_GRAIN, Step};
use cellstep_machine::Span;
use cellstep_scene::{Diagram, Lens, Narration, Recorder, View};

/// How many values of one statement, and how many cells of one call's arguments, are kept.
const MOST_VALUES: usize = 64;

/// The value that a part of a statement had, or that a variable in it was given.
#[derive(Clone, Copy)]
pub struct Known {
    pub span: Span,
    pub ty: Ty,
    pub cell: i64,
    pub is_written: bool,
    /// Where it was read.
    pub address: Option<i64>,
}

#[derive(Default)]
pub struct Activation {
    /// How many frames there are with its own.
    depth: usize,
    /// The cells of its arguments as they were passed, unless the call was not heard.
    pub arguments: Vec<i64>,
    /// For the statement that it is in, the latest last.
    pub values: Vec<Known>,
}

#[derive(Default)]
pub struct History {
    activations: Vec<Activation>,
    /// The one that has just returned.
    pub returned: Option<Activation>,
    /// The first cell of each operand, with the instruction that left it there.
    pub operands: Vec<(usize, usize)>,
    /// How long the output was when this statement began.
    pub written: usize,
    /// The depth of the statement that the last event ended, if it did, and the length of the output then.
    ended: Option<(usize, usize)>,
}

impl History {
    pub fn new(m: &PMachine) -> Self {
        Self { written: m.files.output.len(), ..Self::default() }
    }

    /// What is known of the frame that is the last of `depth`.
    pub fn activation(&self, depth: usize) -> Option<&Activation> {
        self.activations.binary_search_by_key(&depth, |it| it.depth).ok().map(|at| &self.activations[at])
    }

    fn newest(&mut self, depth: usize) -> &mut Activation {
        if self.activations.last().is_none_or(|it| it.depth < depth) {
            self.activations.push(Activation { depth, ..Activation::default() });
        }
        let last = self.activations.len() - 1;
        &mut self.activations[last]
    }

    fn know(&mut self, depth: usize, known: Known) {
        let values = &mut self.newest(depth).values;
        values.drain(..(values.len() + 1).saturating_sub(MOST_VALUES));
        values.push(known);
    }

    fn note_operand(&mut self, m: &PMachine) {
        use Op::*;
        let (instruction, ty) = (m.code.instructions[m.at], m.code.sites[m.at].ty);
        let size = match instruction.op {
            Mst => MARK,
            Lpa => 2,
            Sgs | Rgs => SET_CELLS,
            Ldc | Ind | Uni | Int | Dif if m.code.types.letter(ty) == b's' => SET_CELLS,
            Ret if instruction.letter == b'p' => 0,
            Sro | Str | Sto | Mov | Chk | Flo | Ujp | Fjp | Xjp | Ujx | Cup | Cip | Ent | Stp | Tab | Ext | Shr
            | New | Dsp => 0,
            Rst | Rwr | Get | Put | Rln | Wri | Wrr | Wrc | Wrb | Wrs | Wln | Pag => 0,
            _ => 1,
        };
        let first = (m.sp + 1).saturating_sub(size);
        while self.operands.pop_if(|(cell, _)| *cell >= first).is_some() {}
        if let (Flo, [.., under, _]) = (instruction.op, &mut self.operands[..]) {
            under.1 = m.at;
        }
        self.operands.extend((size > 0).then_some((first, m.at)));
    }
}

impl Recorder<PMachine> for History {
    fn record(&mut self, m: &PMachine, step: &Step) {
        if let Some((depth, written)) = self.ended.take() {
            self.activations.iter_mut().rev().take(2).filter(|it| it.depth == depth).for_each(|it| it.values.clear());
            self.written = written;
        }
        if matches!(step.did, Did::Finish | Did::Stop) {
            return;
        }
        let (depth, instruction, site) = (m.frames.len(), m.code.instructions[m.at], m.code.sites[m.at]);
        let is_scalar = || !matches!(m.code.types.letter(site.ty), b'm' | b's') && site.ty != Ty::NIL;
        let is_users = || site.detail != TEMPORARY && site.detail != TABLE && is_scalar();
        let known = |span, cell, is_written| Known { span, ty: site.ty, cell, is_written, address: None };
        self.returned = None;
        match (instruction.op, step.did) {
            (Op::Cup | Op::Cip, _) => {
                let count = (instruction.p as usize).min(MOST_VALUES);
                self.newest(depth).arguments = m.stack[m.mp + MARK..][..count].into();
            }
            (_, Did::Leave(_)) => {
                while let Some(ended) = self.activations.pop_if(|it| it.depth > depth) {
                    self.returned = Some(ended);
                }
                if instruction.op == Op::Ret && instruction.letter != b'p' && is_scalar() {
                    self.know(depth, known(m.code.sites[m.pc - 1].span, m.stack[m.sp], false));
                }
            }
            (_, Did::Read(at)) if is_users() => {
                self.know(depth, Known { address: Some(at), ..known(site.span, m.stack[m.sp], false) })
            }
            (_, Did::Write(at, _)) if is_users() => self.know(depth, known(site.span, m.peek(at), true)),
            _ => {}
        }
        self.note_operand(m);
        if step.grains.has(STATEMENT_GRAIN) {
            let is_call = matches!(instruction.op, Op::Cup | Op::Cip);
            self.ended = Some((depth - usize::from(is_call), m.files.output.len()));
        }
    }

    fn diagram(&self, m: &PMachine, step: Option<&Step>, lens: &Lens) -> Diagram {
        super::diagram(m, step, lens, Some(self))
    }

    fn narrate(&self, m: &PMachine, step: Option<&Step>, grain: usize) -> Narration {
        let lens = Lens::default();
        let stage = Stage { history: Some(self), is_plain: true, ..Stage::new(m, step, &lens) };
        let own = matches!(grain, STATEMENT_GRAIN | CALL_GRAIN).then(|| stage.tell(self)).flatten();
        own.unwrap_or_else(|| m.narrate(step, grain))
    }

    fn span(&self, m: &PMachine, step: &Step, grain: usize) -> Option<Span> {
        let is_told = grain >= STATEMENT_GRAIN && step.grains.has(STATEMENT_GRAIN);
        let ended = m.code.outline.statement_from(m.at).filter(|it| it.at == m.at && is_told);
        Some(ended.map_or(m.code.sites[m.at].span, |statement| statement.span))
    }
}
