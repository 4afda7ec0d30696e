//! The variables in scope, and the expression being evaluated.

use super::names::{NOTES, cell_id, variable_id};
use super::text::{self, Reading};
use super::{Stage, tone_of};
use crate::machine::Lisp;
use crate::machine::step::Step;
use crate::machine::value::{Unpacked, Value};
use crate::syntax::Symbol;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Layout, Node, Region, Shape, Slot, Tone};

const MOST_VARIABLES: usize = 12;
/// How many variables of each kind are looked at.
const MOST_TRIED: usize = 200;
const ROWS: usize = 4;
const COLUMNS: usize = 30;

#[derive(Clone, Copy)]
pub struct Variable {
    pub name: Symbol,
    pub value: Value,
}

/// The innermost variables that have a value, the oldest first.
pub fn variables(m: &Lisp, step: Option<Step>) -> Vec<Variable> {
    let code = &m.code;
    let site = code.sites[if step == Some(Step::Stop) || m.pc == code.sites.len() { m.at } else { m.pc }];
    let function = &code.functions[site.function as usize];
    let chain = std::iter::successors(site.local, |local| code.locals[*local as usize].outer);
    let locals = chain.map(|local| &code.locals[local as usize]).map(|it| (it.name, function.settle(it.slot) as usize));
    let captures = function.captures.iter().copied().zip(function.parameters.len()..);
    let framed = locals.take(MOST_TRIED).chain(captures.take(MOST_TRIED));
    let framed = framed.filter_map(|(name, slot)| Some((name, *m.stack.get(m.base + slot)?)));
    // Globals are defined in order, so those with a value come first.
    let defined = code.defined.partition_point(|name| m.globals[name.0 as usize] != Value::UNSET);
    let globals = code.defined[..defined].iter().rev().take(MOST_TRIED).map(|name| (*name, m.globals[name.0 as usize]));

    let mut found: Vec<Variable> = Vec::new();
    for (name, value) in framed.chain(globals) {
        let value =
            if let Unpacked::Box(record) = value.unpack() { m.heap.records[record.index()].value } else { value };
        if value != Value::UNSET && found.len() < MOST_VARIABLES && found.iter().all(|it| it.name != name) {
            found.push(Variable { name, value });
        }
    }
    found.reverse();
    found
}

impl Stage<'_> {
    pub(super) fn environment(&self) -> Region {
        let data: Vec<_> = self.variables.iter().filter(|it| it.value.as_function().is_none()).collect();
        let row = |variable: &&Variable| {
            let (m, name) = (self.m, self.m.code.text(variable.name));
            let line = format!("{} = {}", text::clip(name, 10), text::value(m, variable.value, 80));
            let tone = self.touch(variable_id(variable.name)).unwrap_or_default();
            let cells = variable.value.as_list().map(|list| Reading::new(m).cells(list, 40).0).unwrap_or_default();
            Node::new(variable_id(variable.name), Shape::Note)
                .slot(text::clip(&line, COLUMNS))
                .tone(tone)
                .hint(line)
                .kin(cells.into_iter().map(cell_id).collect())
        };
        let nodes = data[data.len().saturating_sub(ROWS)..].iter().map(row).collect();
        Region::new(Message::new("environment"), Layout::Column, nodes).reserve(2.2, 1.4)
    }

    pub(super) fn expression(&self) -> Region {
        let m = self.m;
        let region = |node| Region::new(Message::new("expression"), Layout::Column, vec![node]).reserve(2.8, 1.4);
        if self.step.is_none() {
            return region(
                Node::new(Id::new(NOTES, 0), Shape::Note).tone(Tone::Muted).slot(Message::new("not-started")),
            );
        }
        let mut node = Node::new(Id::new(NOTES, 0), Shape::Callout).hint(text::expression(m, 200));
        node = node.slot(text::expression(m, 28)).tone(self.step.map_or(Tone::Plain, tone_of));
        if let Some(fault) = &m.fault {
            let line = |key, list: &str| Slot::from(Message::new(key).code("list", text::clip(list, 26)));
            node = node.slot(line("fault-read", &fault.read).tone(Tone::Fault));
            node = node.slot(line("fault-expected", &fault.expected).tone(Tone::Good));
        } else if self.step.is_some_and(Step::has_result) {
            node = node.slot(format!("⇒ {}", text::value(m, m.peek(0), 27)));
        } else if matches!(self.step, Some(Step::Switch(_))) {
            node = node.slot(Message::new("switching").code("wanted", self.label(m.switch.wanted)));
        }
        region(node)
    }
}
