//! A sentence for each step.

use super::Stage;
use super::address::CALLOUT;
use super::subject::Subject;
use super::touches::id;
use crate::arrays::Strategy;
use crate::arrays::table::{COUNTER, START};
use crate::compile::code::{DIMENSION, Instruction, LOOP_TEST, Op, TABLE, TEMPORARY, UNSTATED};
use crate::compile::types::Ty;
use crate::machine::heap::spell;
use crate::machine::step::Did;
use crate::syntax::{clip, message};
use cellstep_machine::Message;

impl Stage<'_> {
    pub(super) fn sentence(&self) -> Message {
        let Some(did) = self.did else {
            return Message::new(if self.code.arrays.is_empty() { "say-start" } else { "say-start-arrays" });
        };
        if did == Did::Stop {
            let why = self.m.ending.iter().flat_map(|ending| &ending.diagnostics).next();
            return Message::new("say-stop")
                .message("why", why.map_or(Message::new("say-finish"), |why| why.message.clone()));
        }
        let sentence =
            self.subject().and_then(|subject| self.on_array(did, &subject)).unwrap_or_else(|| self.on_instruction(did));
        sentence
            .code("op", self.instruction(self.m.at))
            .code("text", clip(self.code.text(self.code.sites[self.m.at].span), 40))
    }

    fn on_array(&self, did: Did, subject: &Subject) -> Option<Message> {
        let (stack, table) = (&self.m.stack, subject.table);
        let at_index = |key: &'static str, k: usize, index: i64| {
            message(key, &[("index", &self.code.types.spell(subject.indices[k], index))]).number("dimension", k + 1)
        };
        let sentence = match did {
            Did::SetUp => message("say-set-up", &[("shape", &self.shape(subject))]),
            Did::Copy => {
                Message::new("say-copy").number("count", subject.axes.iter().map(|axis| axis.extent()).product::<i64>())
            }
            Did::Move(count) => {
                message("say-move", &[("address", &spell(stack[table.at + START]))]).number("count", count)
            }
            Did::Extend { dimension, index } => {
                let entry = self.entry(subject, dimension, index)?;
                let sentence =
                    at_index("say-extend", dimension, index).number("count", self.elements_in(subject, entry));
                sentence
                    .name("partial", format!("h{}", entry.history), id('b', entry.address))
                    .code("address", spell(entry.address))
            }
            Did::Shrink { dimension, index } => {
                at_index("say-shrink", dimension, index).code("partial", format!("h{}", stack[table.at + COUNTER] + 1))
            }
            Did::Subscript { axis, index } => {
                let k = (0..table.rank).find(|k| table.axis(*k) == axis)?;
                match self.entry(subject, k, index) {
                    Some(entry) => at_index("say-index-added", k, index).name(
                        "partial",
                        format!("h{}", entry.history),
                        id('b', entry.address),
                    ),
                    None => {
                        at_index(if self.keeps_tables() { "say-index-initial" } else { "say-index-checked" }, k, index)
                    }
                }
            }
            Did::Element(address) => {
                let sentence = match self.chosen(subject) {
                    Some(chosen) => {
                        Message::new(if self.m.strategy == Strategy::History { "say-latest" } else { "say-greatest" })
                            .name("partial", format!("h{}", chosen.history), id('b', chosen.address))
                            .name("comparison", self.comparison(subject, chosen), CALLOUT)
                    }
                    None => Message::new(if self.keeps_tables() { "say-in-initial" } else { "say-in-block" }),
                };
                sentence
                    .name("element", clip(&self.element_name(subject, subject.subscripts), 40), id('e', address))
                    .code("address", spell(address))
            }
            _ => return None,
        };
        Some(sentence.name("array", clip(subject.name, 40), id('v', subject.start)))
    }

    fn on_instruction(&self, did: Did) -> Message {
        use Op::*;
        let (m, site) = (self.m, self.code.sites[self.m.at]);
        let Instruction { op, letter, p, q, .. } = self.code.instructions[m.at];
        let (top, ty) = (m.peek(m.sp as i64), site.ty);
        let mut value =
            if self.code.types.letter(ty) == b's' { self.value(ty, m.sp as i64 - 3, 30) } else { self.scalar(ty, top) };
        let key = match op {
            _ if did == Did::Finish => "say-finish",
            _ if site.detail == TABLE => "say-table",
            _ if site.detail == DIMENSION => "say-dimension",
            Ixc => "say-conformant",
            Sro | Str if site.detail == TEMPORARY => "say-keep",
            Lod | Ldo if site.detail == TEMPORARY => "say-bound",
            Ldc if q == UNSTATED && letter == b'i' => "say-unstated",
            Ldc => "say-constant",
            Lao | Lda if self.code.types[ty].holds_file => "say-file",
            Lao | Lda | Lca | Buf => "say-address",
            Inc if letter == b'a' => "say-address",
            Ldo | Lod | Ind if ty == Ty::NIL => "say-reference",
            Ldo | Lod | Ind => "say-load",
            Sro | Str | Sto | Mov => "say-store",
            Chk if letter == b'a' => "say-not-nil",
            Chk => "say-check",
            Inc | Dec => "say-step",
            Ixa if p == 0 => "say-index",
            Ixa => "say-share",
            Les | Leq | Grt | Geq if p == LOOP_TEST => {
                if top == 0 {
                    "say-loop-ends"
                } else {
                    "say-loop-runs"
                }
            }
            Flt | Flo => "say-float",
            Fjp if m.peek(m.sp as i64 + 1) == 0 => "say-false",
            Fjp => "say-true",
            Ujp => "say-jump",
            Xjp => "say-case",
            Ujx => "say-goto",
            Mst => "say-mark",
            Cup | Cip => "say-call",
            Lpa => "say-routine",
            Ent if p == 1 => "say-enter",
            Ent => "say-reserve",
            Ret if matches!(did, Did::Leave(1..)) => "say-release",
            Ret if letter == b'p' => "say-return",
            Ret => "say-result",
            Ext | Shr | Tab => "say-no-growth",
            New => "say-new",
            Dsp => "say-dispose",
            Rst | Rwr => "say-open",
            Get | Rln => "say-advance",
            Rdi | Rdr | Rdc => "say-read",
            Put | Wri | Wrr | Wrc | Wrb | Wrs | Wln | Pag => "say-write",
            _ => "say-compute",
        };
        let (mut address, mut words) = (top, q.max(0) as u64);
        match did {
            Did::Read(at) => address = at,
            Did::Write(at, _) => (address, value) = (at, self.value(ty, at, 30)),
            Did::New(pointer) => address = m.peek(pointer),
            Did::Leave(freed) => words = freed,
            _ => {}
        }
        let routine = m.frames.last().map_or("", |frame| &self.code.routines[frame.routine as usize].name);
        let numbers =
            [("top", spell(top)), ("address", spell(address)), ("target", m.pc.to_string()), ("value", value)];
        let sentence = numbers.into_iter().fold(Message::new(key), |sentence, (name, text)| sentence.code(name, text));
        let name = clip(self.code.text(site.span), 40);
        let sentence = sentence.code("routine", clip(routine, 40)).number("words", words);
        match self.holder(address, ty).filter(|_| matches!(key, "say-load" | "say-store" | "say-new")) {
            Some(holder) => sentence.name("name", name, holder),
            None => sentence.code("name", name),
        }
    }
}
