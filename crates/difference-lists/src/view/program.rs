//! The program level: calls and appends by value, and a sentence for each stop of the call grain.

use super::calls::{self, REPLACED, call_text, operand, operands, parts, waiting};
use super::names::{append_id, call_id, version_id};
use super::{Stage, text, tone_of};
use crate::machine::Lisp;
use crate::machine::builtin::Builtin;
use crate::machine::step::{CALL_GRAIN, Joined, Step};
use crate::machine::value::{Value, Version};
use cellstep_machine::{Message, Span};
use cellstep_scene::{
    Area, Arrangement, Diagram, Lens, Levels, Narration, Node, Recorder, Role, Shape, Slot, Thing, Tone, View,
};
use std::collections::VecDeque;

const MOST_APPENDS: usize = 4;
/// The most characters of a value in a sentence.
const LONGEST: usize = 36;

struct Append {
    /// Which append of the run it is, from 1.
    number: u64,
    span: Span,
    /// `++`, as a function would be, and its two lists.
    call: [Value; 3],
    result: Value,
    /// The history node that it made.
    made: Option<Version>,
}

/// What the stack no longer holds.
#[derive(Default)]
pub struct Record {
    /// The function and arguments of the running call, and of the one that the last call or return ended.
    running: Vec<Value>,
    pub ended: Vec<Value>,
    /// The two lists of the append that is under way.
    joining: Option<[Value; 2]>,
    /// The latest, since the last collection.
    appends: VecDeque<Append>,
}

impl Record {
    pub fn new(m: &Lisp) -> Self {
        Self { running: operands(m, m.base).into(), ..Self::default() }
    }

    /// The last few appends, the latest first.
    fn appends(&self, m: &Lisp, step: Option<Step>, stage: &Stage, diagram: &mut Diagram) -> Area {
        let mut things = Vec::new();
        for (rank, append) in self.appends.iter().rev().enumerate() {
            let (id, result) = (append_id(append.number), append.result);
            let made = append.made.map(version_id);
            let line = format!("{} ⇒ {}", call_text(m, &append.call, 200), operand(m, result, 400));
            let mut node =
                Node::new(id, Shape::Card).slot(line).kin(made.into_iter().chain(parts(m, &[result])).collect());
            let tie =
                |version| Slot::from(Message::new("append-made").code("node", stage.label(version))).tone(Tone::Muted);
            node.slots.extend(append.made.map(tie));
            diagram.sources.extend([id].into_iter().chain(made).map(|id| (id, append.span)));
            let is_new = rank == 0 && matches!(step, Some(Step::Append(_)));
            things.push(Thing::from(node.tone(if is_new { Tone::Write } else { Tone::Plain })).rank(rank));
        }
        let area = Area::new(Message::new("appends"), Role::Side, Arrangement::Column, things).share(0.9);
        area.or_say(Message::new("no-variables")).under()
    }

    fn sentence(&self, m: &Lisp, step: Step) -> Option<Message> {
        let (depth, value) = (m.frames.len(), || operand(m, m.peek(0), 2 * LONGEST));
        let about = |key, operands: &[Value], id| Message::new(key).name("call", call_text(m, operands, LONGEST), id);
        Some(match step {
            Step::Call => about("call-call", &self.running, call_id(depth))
                .code("waiting", waiting(m, m.frames[depth - 1], "▢"))
                .choice(
                    "kind",
                    if m.code.waits[m.code.sites[m.at].wait as usize].within == m.code.sites[m.at].span {
                        "form"
                    } else {
                        "inner"
                    },
                ),
            Step::TailCall => about("call-tail", &self.running, call_id(depth)).name(
                "caller",
                call_text(m, &self.ended, LONGEST),
                REPLACED,
            ),
            Step::Return => about("call-return", &self.ended, call_id(depth + 1)).code("value", value()),
            Step::Append(joined) => {
                let append = self.appends.back()?;
                let how = match joined {
                    Joined::Trivially(_) => "empty",
                    Joined::InPlace(_) => "history",
                    Joined::ByCopy(_) => "copy",
                };
                let message = about("call-append", &append.call, append_id(append.number));
                message.code("value", value()).choice("how", how)
            }
            Step::EndForm if m.peek(0).as_function().is_some_and(|it| m.code.functions[it].name.is_some()) => {
                Message::new("call-defined").code("name", value())
            }
            Step::EndForm => Message::new("call-form").code("expression", text::form_head(m)).code("value", value()),
            Step::Print => {
                Message::new("call-print").code("expression", text::expression(m, 40)).code("value", value())
            }
            Step::Stop => {
                let fault = m.fault.as_ref()?;
                Message::new("call-fault").code("read", &fault.read).code("expected", &fault.expected)
            }
            _ => return None,
        })
    }
}

impl Recorder<Lisp> for Record {
    fn record(&mut self, m: &Lisp, &step: &Step) {
        match step {
            Step::Call | Step::TailCall | Step::Return => {
                std::mem::swap(&mut self.running, &mut self.ended);
                self.running.clear();
                self.running.extend(operands(m, m.base));
            }
            Step::Check { .. } | Step::Copy { .. } => _ = self.joining.get_or_insert([m.peek(1), m.peek(0)]),
            Step::Append(joined) => {
                let (result, span) = (m.peek(0), m.code.sites[m.at].span);
                let alone = if joined == Joined::Trivially(true) { [Value::NIL, result] } else { [result, Value::NIL] };
                let [first, second] = self.joining.take().unwrap_or(alone);
                let call = [Value::builtin(Builtin::Append), first, second];
                let made =
                    m.peek(0).as_list().filter(|_| matches!(joined, Joined::InPlace(_))).map(|list| list.version);
                self.appends.drain(..(self.appends.len() + 1).saturating_sub(MOST_APPENDS));
                self.appends.push_back(Append { number: m.counts.appends, span, call, result, made });
            }
            Step::Collect { .. } => self.appends.clear(),
            _ => {}
        }
    }

    fn diagram(&self, m: &Lisp, event: Option<&Step>, lens: &Lens) -> Diagram {
        let (step, levels) = (event.copied(), lens.levels());
        if levels == Levels::Memory {
            return m.diagram(event, lens);
        }
        let mut diagram = if levels == Levels::Both { m.diagram(event, lens) } else { Diagram::default() };
        let stage = Stage::new(m, event);
        let role = if levels == Levels::Both { Role::Side } else { Role::Data };
        // A wrong read is shown beside what it should have been.
        let calls = if step.is_none() || step == Some(Step::Stop) && m.fault.is_some() {
            stage.expression()
        } else {
            calls::area(m, step, self, lens, role, &mut diagram)
        };
        let appends = self.appends(m, step, &stage, &mut diagram);
        if levels == Levels::Both {
            // The calls say what the expression and the variables would, and the other areas keep their places.
            diagram.areas.splice(1..3, [calls, appends]);
            // Above the fine grain the colours say enough of the families, unless a version is named that is only there.
            let is_shown = |id| diagram.areas.iter().take(4).flat_map(|it| &it.things).any(|it| it.node.id == id);
            if !lens.is_fine() && lens.wanted().filter(|id| id.space == 'v').all(is_shown) {
                diagram.areas.truncate(4);
            }
        } else {
            diagram.areas = vec![calls, stage.environment(), appends];
        }
        diagram.has_program = true;
        diagram
    }

    fn narrate(&self, m: &Lisp, event: Option<&Step>, grain: usize) -> Narration {
        let own =
            event.filter(|_| grain == CALL_GRAIN).and_then(|step| Some((self.sentence(m, *step)?, tone_of(*step))));
        own.map_or_else(|| m.narrate(event, grain), |(message, tone)| Narration { tone, message })
    }
}
