//! The stack of calls, with their arguments as values and what each is waiting for.

use super::names::{call_id, cell_id, version_id};
use super::program::Record;
use super::text::{self, Reading};
use crate::machine::step::Step;
use crate::machine::value::{Unpacked, Value, Version};
use crate::machine::{Frame, Lisp};
use cellstep_machine::{Id, Message, Order};
use cellstep_scene::{Area, Arrangement, Diagram, Lens, Node, Role, Shape, Slot, Thing, Tone};

/// The call whose frame a tail call has just taken.
pub const REPLACED: Id = Id::new('r', 0);
const MOST_CALLS: usize = 24;
/// The most characters of one argument or expression, and of an expression on each side of the call that it waits for.
const LONGEST_VALUE: usize = 400;
const LONGEST_SIDE: usize = 90;

/// The function and arguments of the frame at `base`.
pub fn operands(m: &Lisp, base: usize) -> &[Value] {
    let function = base.checked_sub(1).and_then(|at| m.stack[at].as_function());
    function.map_or(&[], |function| &m.stack[base - 1..base + m.code.functions[function].parameters.len()])
}

/// A value as an operand. A function goes by its name.
pub fn operand(m: &Lisp, value: Value, width: usize) -> String {
    if let Unpacked::Builtin(builtin) = value.unpack() {
        return builtin.name().into();
    }
    match value.as_function().map(|function| &m.code.functions[function]) {
        Some(function) => match function.name {
            Some(name) => text::clip(m.code.text(name), width),
            None => text::clip(&m.code.source[function.span.start as usize..function.span.end as usize], width),
        },
        None => text::value(m, value, width),
    }
}

/// `(name value …)`, with at most `width` characters to a value.
pub fn call_text(m: &Lisp, operands: &[Value], width: usize) -> String {
    let texts: Vec<_> = operands.iter().take(12).map(|value| operand(m, *value, width)).collect();
    format!("({}{})", texts.join(" "), if operands.len() > texts.len() { " ..." } else { "" })
}

/// The cells and history nodes of some values.
pub fn parts(m: &Lisp, values: &[Value]) -> Vec<Id> {
    let lists = values.iter().take(8).filter_map(|value| value.as_list());
    let cells = lists.clone().flat_map(|list| Reading::new(m).cells(list, 40).0).map(cell_id);
    cells.chain(lists.filter(|list| list.version != Version::NONE).map(|list| version_id(list.version))).collect()
}

/// The expression that `frame` returns into, with `hole` for the call, and values for the operands before that.
pub fn waiting(m: &Lisp, frame: Frame, hole: &str) -> String {
    let site = m.code.sites[frame.pc as usize - 1];
    let (wait, function) = (&m.code.waits[site.wait as usize], &m.code.functions[site.function as usize]);
    let value = |slot: u32| operand(m, m.stack[frame.base as usize + function.settle(slot) as usize], 40);
    let (mut sides, mut at) = ([String::new(), String::new()], wait.within.start as usize);
    let mut known: Vec<_> =
        wait.operands.iter().map(|(span, slot)| (*span, Some(*slot))).chain([(site.span, None)]).collect();
    known.order_by_key(|(span, _)| span.start);
    let mut side = 0;
    for (span, slot) in known {
        sides[side] += &m.code.source[at..span.start as usize];
        match slot {
            Some(slot) => sides[side] += &value(slot),
            None => side = 1,
        }
        at = span.end as usize;
    }
    sides[1] += &m.code.source[at..wait.within.end as usize];
    let [before, after] = sides.map(|side| text::without_comments(&side));
    let start = before.char_indices().rev().nth(LONGEST_SIDE).map_or(0, |(at, _)| at);
    let end = after.char_indices().nth(LONGEST_SIDE).map_or(after.len(), |(at, _)| at);
    let dots = |is_cut: bool| if is_cut { "..." } else { "" };
    format!("{}{}{hole}{}{}", dots(start > 0), &before[start..], &after[..end], dots(end < after.len()))
}

/// The newest first. Above them is the call that has just returned or been replaced.
pub fn area(m: &Lisp, step: Option<Step>, record: &Record, lens: &Lens, role: Role, diagram: &mut Diagram) -> Area {
    let (depth, mut things) = (m.frames.len(), Vec::new());
    let card = |id: Id, operands: &[Value]| {
        Node::new(id, Shape::Card).slot(call_text(m, operands, LONGEST_VALUE)).kin(parts(m, operands))
    };
    if step == Some(Step::Return) {
        let value = operand(m, m.peek(0), LONGEST_VALUE);
        let node = card(call_id(depth + 1), &record.ended).slot(format!("⇒ {value}")).tone(Tone::Good);
        let kin = [node.kin.clone(), parts(m, &[m.peek(0)])].concat();
        things.push(Thing::from(node.kin(kin)).count(0));
    }
    let wanted: Vec<_> = lens.wanted().collect();
    for level in (0..=depth).rev().take(lens.budget(MOST_CALLS)) {
        let (id, above) = (call_id(level), m.frames.get(level).copied());
        let own = operands(m, above.map_or(m.base, |frame| frame.base as usize));
        let mut node =
            if level > 0 { card(id, own) } else { Node::new(id, Shape::Card).slot(Message::new("top-level")) };
        let at = above.map_or(m.at, |frame| frame.pc as usize - 1);
        let line = match (above, step) {
            (Some(frame), _) => Some(waiting(m, frame, "▢")).filter(|line| line != "▢"),
            (_, Some(Step::Return)) => {
                Some(waiting(m, Frame { pc: m.pc as u32, base: m.base as u32 }, &operand(m, m.peek(0), LONGEST_VALUE)))
            }
            (_, Some(Step::Call | Step::TailCall) | None) => None,
            _ => Some(text::expression(m, LONGEST_VALUE)),
        };
        let (tone, line_tone) = match (above, step) {
            (Some(_), _) => (Tone::Plain, Tone::Muted),
            (_, Some(Step::Stop)) => (Tone::Fault, Tone::Fault),
            _ => (Tone::Stack, Tone::Plain),
        };
        node.slots.extend(line.map(|line| Slot::from(line).tone(line_tone)));
        node.hint = Message::new(if above.is_some() { "hint-waiting" } else { "hint-running" }).into();
        diagram
            .sources
            .push((id, m.code.sites[if above.is_none() && step == Some(Step::Return) { m.pc - 1 } else { at }].span));
        // A call stays in view with its caller. On a return, that is the call now running.
        diagram.focus.extend((depth - level <= usize::from(step != Some(Step::Return))).then_some(id));
        let rank = if wanted.contains(&id) { 0 } else { depth - level };
        things.push(Thing::from(node.tone(tone)).rank(rank).count(level.min(1)));
        if level == depth && step == Some(Step::TailCall) {
            let node = card(REPLACED, &record.ended).slot(Message::new("replaced")).tone(Tone::Ghost);
            things.push(Thing::from(node).count(0));
        }
    }
    Area::new(Message::new("calls"), role, Arrangement::Column, things).of(depth).share(1.6)
}
