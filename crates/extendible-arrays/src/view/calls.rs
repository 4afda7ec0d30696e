//! Calls with their values, the expression being evaluated, and the operand stack.

use super::history::{Activation, History};
use super::touches::id;
use super::{LONGEST, Stage};
use crate::compile::code::{MARK, Op, TABLE};
use crate::compile::outline::{Argument, Kind, Passed, Statement};
use crate::compile::types::{SET_CELLS, Ty};
use crate::machine::Frame;
use crate::machine::heap::spell;
use crate::machine::step::Did;
use crate::syntax::clip;
use cellstep_machine::{Id, Message, Span};
use cellstep_scene::{Area, Arrangement, Diagram, Node, Role, Shape, Text, Thing, Tone};

/// The call that has just returned, and the expression being evaluated.
pub const RETURNED: Id = Id::new('R', 0);
const EVALUATING: Id = Id::new('X', 0);
const MOST_OPERANDS: usize = 5;

impl Stage<'_> {
    /// The source at `span` on one line, with no comments.
    pub(super) fn source(&self, span: Span) -> String {
        let (mut out, mut closer, mut rest) = (String::new(), None, self.code.text(span));
        while let Some(next) = rest.chars().next().filter(|_| out.len() <= 4 * LONGEST) {
            let is_comment = closer.is_some_and(|it| it != "'");
            let opened = [("'", "'"), ("{", "}"), ("(*", "*)")]
                .into_iter()
                .find(|it| closer.is_none() && rest.starts_with(it.0));
            let closed = closer.filter(|it: &&str| rest.starts_with(*it));
            closer = opened.map(|it| it.1).or(closer.filter(|_| closed.is_none()));
            let is_blank = is_comment || closer.is_some_and(|it| it != "'") || closer.is_none() && next.is_whitespace();
            out.extend(if is_blank { (!out.ends_with(' ')).then_some(' ') } else { Some(next) });
            rest = &rest[opened.map(|it| it.0).or(closed).map_or(next.len_utf8(), str::len)..];
        }
        out
    }

    /// The source at `span`, with a value in place of each largest part that has been read or returned.
    pub(super) fn with_values(&self, span: Span, activation: Option<&Activation>) -> String {
        let values = activation.map_or(&[][..], |it| &it.values[..]);
        let (mut out, mut at) = (String::new(), span.start);
        loop {
            let ahead = values.iter().filter(|it| {
                !it.is_written && at <= it.span.start && it.span.start < it.span.end && it.span.end <= span.end
            });
            let Some(next) = ahead.rev().min_by_key(|it| (it.span.start, !it.span.end)) else { break };
            let value = self.scalar(next.ty, next.cell);
            out += &self.source(Span { start: at, end: next.span.start });
            let is_after_sign = value.starts_with('-') && out.trim_end().ends_with(['+', '-', '*', '/']);
            out += &if is_after_sign { format!("({value})") } else { value };
            at = next.span.end;
        }
        out + &self.source(Span { start: at, end: span.end })
    }

    /// `move(3, 'A', 'B', 'C')`, for the frame of `routine` at `mp`.
    fn call_text(&self, routine: &str, mp: usize, activation: Option<&Activation>) -> String {
        let cell = |offset: usize| {
            let passed = activation.and_then(|it| it.arguments.get(offset));
            passed.or(self.m.stack.get(mp + MARK + offset)).copied().unwrap_or(0)
        };
        let text = |argument: &Argument| match argument.passed {
            Passed::Value(ty) => self.scalar(ty, cell(argument.offset)),
            Passed::Reference(ty) => {
                self.known_place(cell(argument.offset), ty).unwrap_or_else(|| self.source(argument.span))
            }
            Passed::Other => self.source(argument.span),
        };
        let arguments = if mp == 0 { &[] } else { self.code.outline.arguments(self.m.stack[mp + 4] as usize - 1) };
        let texts: Vec<_> = arguments.iter().take(24).map(text).collect();
        if texts.is_empty() { routine.into() } else { format!("{routine}({})", texts.join(", ")) }
    }

    /// The call that made `frame`.
    pub(super) fn call_of(&self, history: &History, frame: Frame) -> String {
        let depth = self.m.frames.partition_point(|other| other.mp <= frame.mp);
        self.call_text(&self.code.routines[frame.routine as usize].name, frame.mp as usize, history.activation(depth))
    }

    /// Where `frame` was called from.
    pub(super) fn call_site(&self, frame: Frame) -> Option<Span> {
        (frame.mp > 0).then(|| self.code.sites[self.m.stack[frame.mp as usize + 4] as usize - 1].span)
    }

    /// The call that has just returned, and its value. Its frame is still there, above the top of the stack.
    pub(super) fn returned(&self, history: &History) -> Option<(String, Option<String>)> {
        let (m, instruction) = (self.m, self.code.instructions[self.m.at]);
        (matches!(self.did, Some(Did::Leave(_))) && instruction.op == Op::Ret).then_some(())?;
        let routine = self.code.routines.iter().filter(|it| it.entry <= m.at).max_by_key(|it| it.entry)?;
        let value = routine.result.map(|ty| self.scalar(ty, m.stack[m.sp]));
        Some((self.call_text(&routine.name, m.sp + usize::from(value.is_none()), history.returned.as_ref()), value))
    }

    /// The statement that the running instruction is part of, and the frame that it runs in.
    pub(super) fn statement<'h>(&self, history: &'h History) -> Option<(Statement, Option<&'h Activation>)> {
        let (m, op) = (self.m, self.code.instructions[self.m.at].op);
        let at = if op == Op::Ret { m.pc - 1 } else { m.at };
        let (statement, span) = (self.code.outline.statement_from(at)?, self.code.sites[at].span);
        let is_in =
            statement.span.start <= span.start && span.end <= statement.span.end && !matches!(self.did?, Did::Finish);
        is_in.then(|| (statement, history.activation(m.frames.len() - usize::from(matches!(op, Op::Cup | Op::Cip)))))
    }

    /// The value of the expression of a statement that has just ended.
    pub(super) fn outcome(&self, statement: Statement) -> Option<String> {
        let (m, ty) = (self.m, self.code.sites[self.m.at].ty);
        match (statement.kind, self.did?) {
            _ if statement.at != m.at => None,
            (Kind::Assignment(_) | Kind::For(_), Did::Write(at, _)) => Some(self.value(ty, at, LONGEST)),
            (Kind::If | Kind::While | Kind::Until | Kind::Case, Did::Nothing) => {
                Some(self.scalar(ty, m.peek(m.sp as i64 + 1)))
            }
            _ => None,
        }
    }

    /// The statement as it is written, with the values that it has so far, and with its result.
    pub(super) fn evaluating(&self, history: &History, role: Role, diagram: &mut Diagram) -> Area {
        let node = self.statement(history).map(|(statement, activation)| {
            let span = if let Kind::Assignment(value) = statement.kind { value } else { statement.span };
            let (source, values) = (self.source(span), self.with_values(span, activation));
            let values = Some(values).filter(|values| *values != source && !matches!(statement.kind, Kind::For(_)));
            let outcome =
                self.outcome(statement).filter(|outcome| Some(outcome) != values.as_ref() && *outcome != source);
            let lines = [Some(self.source(statement.span)), values, outcome].into_iter().flatten();
            diagram.sources.push((EVALUATING, statement.span));
            lines.fold(Node::new(EVALUATING, Shape::Card), |node, line| node.slot(clip(&line, LONGEST)))
        });
        let between =
            || Node::new(EVALUATING, Shape::Card).slot(clip(&self.source(self.code.sites[self.m.at].span), LONGEST));
        let things =
            node.or_else(|| self.did.map(|_| between().tone(Tone::Muted))).into_iter().map(Thing::from).collect();
        Area::new(Message::new("title-evaluating"), role, Arrangement::Column, things)
            .or_say(Message::new("no-statement"))
    }

    /// What lies above the variables of the newest frame, with the top at the right. It always takes one line.
    pub(super) fn operands(&self, history: &History) -> Area {
        let (m, mut tiles) = (self.m, Vec::new());
        let mut at =
            m.frames.last().map_or(0, |frame| frame.mp as usize + self.code.routines[frame.routine as usize].cells);
        while at <= m.sp && !m.stack.is_empty() {
            let origin =
                history.operands.binary_search_by_key(&at, |it| it.0).ok().map(|found| history.operands[found].1);
            let (text, size) =
                origin.map_or_else(|| (self.raw(m.stack[at]).into(), 1), |origin| self.operand(origin, at));
            let tone = if origin == Some(m.at) && at + size > m.sp { Tone::Write } else { Tone::Plain };
            let source = origin.map_or(String::new(), |origin| clip(&self.source(self.code.sites[origin].span), 60));
            let hint = Message::new("hint-operand").code("address", spell(at as i64)).code("text", source);
            tiles.push(Node::new(id('o', at as i64), Shape::Tile).slot(text).tone(tone).hue(1).hint(hint));
            at += size;
        }
        let under = tiles.drain(..tiles.len().saturating_sub(MOST_OPERANDS)).count();
        let title = Message::new("operands")
            .choice("is", if tiles.is_empty() { "empty" } else { "used" })
            .number("under", under);
        let title = Node::new(Id::new('O', 0), Shape::Tile).slot(title).tone(Tone::Muted);
        let things = [title].into_iter().chain(tiles).map(|node| Thing::from(node).count(0)).collect();
        Area::new(Text::Empty, Role::Key, Arrangement::Packed, things)
    }

    /// The operand that the instruction `origin` left at `at`, and how many cells it takes.
    fn operand(&self, origin: usize, at: usize) -> (Text, usize) {
        let (instruction, site, cell) = (self.code.instructions[origin], self.code.sites[origin], self.m.stack[at]);
        let is_set = matches!(instruction.op, Op::Sgs | Op::Rgs) || self.code.types.letter(site.ty) == b's';
        let text = match instruction.op {
            Op::Mst => return (Message::new("operand-mark").into(), MARK),
            Op::Lpa => return (self.code.routines[cell as usize].name.clone().into(), 2),
            Op::Lao | Op::Lda | Op::Lca | Op::Ixa | Op::Ixc | Op::Eix | Op::Buf => spell(cell),
            Op::Inc if instruction.letter == b'a' => spell(cell),
            Op::Cix => self.raw(cell),
            _ if site.detail == TABLE || site.ty == Ty::NIL && cell != 0 => spell(cell),
            Op::Sgs | Op::Rgs => return (Message::new("operand-set").into(), SET_CELLS),
            _ if is_set => return (self.value(site.ty, at as i64, 16).into(), SET_CELLS),
            _ => self.scalar(site.ty, cell),
        };
        (text.into(), 1)
    }
}
