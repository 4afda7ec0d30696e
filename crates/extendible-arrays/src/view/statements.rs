//! A sentence for each statement and each call, with its values.

use super::Stage;
use super::calls::RETURNED;
use super::history::{Activation, History};
use super::touches::id;
use crate::compile::code::Op;
use crate::compile::outline::{Kind, Statement};
use crate::compile::types::{Form, Ty};
use crate::machine::step::Did;
use crate::syntax::clip;
use cellstep_machine::{Argument, Message, Span};
use cellstep_scene::{Narration, Tone};

/// The most characters of one piece of the program in a sentence.
const LONGEST: usize = 64;
/// How many `var` parameters, or variables that have been read, a sentence names.
const MOST_NAMED: usize = 4;

/// Some messages one after another.
fn listed(messages: impl Iterator<Item = Message>) -> Option<Message> {
    messages
        .take(MOST_NAMED)
        .reduce(|first, rest| Message::new("tell-both").message("first", first).message("rest", rest))
}

impl Stage<'_> {
    /// `None` where the fine grain's sentence is already in the program's words.
    pub(super) fn tell(&self, history: &History) -> Option<Narration> {
        let (m, op) = (self.m, self.code.instructions[self.m.at].op);
        let (message, tone) = match self.did {
            None => {
                (Message::new("tell-start").code("program", clip(&self.code.routines[0].name, LONGEST)), Tone::Plain)
            }
            Some(Did::Finish | Did::Stop) => return None,
            _ if matches!(op, Op::Cup | Op::Cip) => (self.tell_call(history)?, Tone::Stack),
            _ if op == Op::Ret => {
                let ((call, value), caller) = (self.returned(history)?, self.call_of(history, *m.frames.last()?));
                let message = Message::new(if value.is_some() { "tell-result" } else { "tell-return" });
                let message =
                    message.name("call", clip(&call, LONGEST), RETURNED).code("caller", clip(&caller, LONGEST));
                (message.code("value", value.unwrap_or_default()), Tone::Stack)
            }
            _ => {
                let statement = self.code.outline.statement_from(m.at)?;
                self.tell_statement(history, statement, history.activation(m.frames.len()))
            }
        };
        Some(Narration { tone, message })
    }

    fn tell_call(&self, history: &History) -> Option<Message> {
        let frame = *self.m.frames.last()?;
        let alias = |(cell, variable): (i64, &crate::compile::code::Variable)| {
            let place = self.known_place(self.m.peek(cell), variable.ty)?;
            Some(Message::new("tell-alias").code("name", &variable.name).code("place", clip(&place, LONGEST)))
        };
        let aliases = listed(self.variables_of(frame).filter(|(_, it)| it.by_reference).filter_map(alias));
        let message = Message::new("tell-call").name(
            "call",
            clip(&self.call_of(history, frame), LONGEST),
            id('k', frame.mp.into()),
        );
        let message = message.choice("has", if aliases.is_some() { "aliases" } else { "none" });
        Some(aliases.into_iter().fold(message, |message, aliases| message.message("aliases", aliases)))
    }

    fn tell_statement(
        &self,
        history: &History,
        statement: Statement,
        activation: Option<&Activation>,
    ) -> (Message, Tone) {
        let (site, outcome) = (self.code.sites[self.m.at], self.outcome(statement).unwrap_or_default());
        let span = if let Kind::Assignment(value) = statement.kind { value } else { statement.span };
        let (source, values) = (self.source(span), self.with_values(span, activation));
        let say = |key| {
            let message =
                Message::new(key).code("source", clip(&source, LONGEST)).code("values", clip(&values, LONGEST));
            message.code("value", clip(&outcome, LONGEST))
        };
        let test = |part| {
            let message = say("tell-test")
                .choice("part", part)
                .choice("truth", if self.m.peek(self.m.sp as i64 + 1) != 0 { "true" } else { "false" });
            let is_plain = values == source || values.eq_ignore_ascii_case(&outcome);
            (message.choice("shown", if is_plain { "source" } else { "values" }), Tone::Read)
        };
        match statement.kind {
            Kind::Assignment(_) => {
                let how = match () {
                    _ if source == outcome || self.code.types.letter(site.ty) == b's' && values == source => {
                        "as-written"
                    }
                    _ if values == outcome || values == source => "from",
                    _ => "worked-out",
                };
                let is_pointer = matches!(self.code.types[site.ty].form, Form::Pointer(_)) && outcome != "nil";
                let message = say("tell-assign").with("name", self.target(site.span, site.ty, activation));
                (message.choice("how", how).choice("is", if is_pointer { "pointer" } else { "value" }), Tone::Write)
            }
            Kind::For(is_first) => {
                let message = say("tell-for").with("name", self.target(site.span, site.ty, None));
                (message.choice("round", if is_first { "first" } else { "next" }), Tone::Write)
            }
            Kind::If => test("if"),
            Kind::While => test("while"),
            Kind::Until => test("until"),
            Kind::Case => {
                let is_other =
                    self.code.cases[self.code.instructions[self.m.at].q as usize].otherwise == Some(self.m.pc);
                (say("tell-case").choice("arm", if is_other { "otherwise" } else { "own" }), Tone::Read)
            }
            Kind::Goto => (say("tell-goto"), Tone::Plain),
            Kind::Call | Kind::Standard => (self.tell_standard(history, activation, say), Tone::Write),
        }
    }

    /// The variable that has just been written, with values for its subscripts.
    fn target(&self, span: Span, ty: Ty, activation: Option<&Activation>) -> Argument {
        let source = self.code.text(span);
        // A pointer that is followed keeps its name.
        let name =
            if source.contains(['^', '↑', '@']) { self.source(span) } else { self.subscripted(span, activation) };
        match self.used_address().and_then(|address| self.holder(address, ty)) {
            Some(holder) => Argument::Name(clip(&name, LONGEST), holder),
            None => Argument::Code(clip(&name, LONGEST)),
        }
    }

    fn subscripted(&self, span: Span, activation: Option<&Activation>) -> String {
        let start = span.start + self.code.text(span).find('[').map_or(span.end - span.start, |at| at as u32);
        self.source(Span { end: start, ..span }) + &self.with_values(Span { start, ..span }, activation)
    }

    fn tell_standard(
        &self,
        history: &History,
        activation: Option<&Activation>,
        say: impl Fn(&'static str) -> Message,
    ) -> Message {
        let (m, op) = (self.m, self.code.instructions[self.m.at].op);
        let written = String::from_utf8_lossy(&m.files.output[history.written..]);
        let given = activation.iter().flat_map(|it| &it.values).filter(|known| known.is_written).map(|known| {
            let name = clip(&self.subscripted(known.span, activation), LONGEST);
            Message::new("tell-given").code("name", name).code("value", self.scalar(known.ty, known.cell))
        });
        match (op, self.subject(), listed(given)) {
            (Op::New, ..) => say("tell-new"),
            (Op::Dsp, ..) => say("tell-dispose"),
            (Op::Ext | Op::Shr, Some(subject), _) => say("tell-bounds")
                .name("array", clip(subject.name, LONGEST), id('v', subject.start))
                .code("shape", self.shape(&subject)),
            _ if !written.is_empty() => {
                let (text, ends) = written.strip_suffix('\n').map_or((&*written, "no"), |text| (text, "yes"));
                let kind = if text.is_empty() { "line" } else { ends };
                say("tell-write").code("text", clip(&text.replace('\n', "⏎"), LONGEST)).choice("ends", kind)
            }
            (Op::Put | Op::Wri | Op::Wrr | Op::Wrc | Op::Wrb | Op::Wrs | Op::Wln, ..) => say("tell-file"),
            (.., Some(given)) => say("tell-read").message("given", given),
            _ => say("tell-done"),
        }
    }
}
