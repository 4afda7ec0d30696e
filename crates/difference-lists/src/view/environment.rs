//! The variables in scope, and the expression being evaluated.

use super::names::{NOTES, cell_id, variable_id};
use super::text::{self, Reading};
use super::{Stage, tone_of};
use crate::machine::Lisp;
use crate::machine::step::Step;
use crate::machine::value::{Unpacked, Value};
use crate::syntax::Symbol;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Node, Role, Shape, Slot, Thing, Tone};
use std::collections::BTreeSet;

const MOST_VARIABLES: usize = 80;
/// The most characters of a value or an expression. It is wrapped or cut to fit when it is drawn.
const LONGEST: usize = 1500;

#[derive(Clone, Copy)]
pub struct Variable {
    pub name: Symbol,
    pub value: Value,
    pub is_global: bool,
}

/// The innermost variables that have a value, the oldest first, and how many in scope hold data.
pub fn variables(m: &Lisp, step: Option<Step>) -> (Vec<Variable>, usize) {
    let code = &m.code;
    let site = code.sites[if step == Some(Step::Stop) || m.pc == code.sites.len() { m.at } else { m.pc }];
    let function = &code.functions[site.function as usize];
    let chain = std::iter::successors(site.local, |local| code.locals[*local as usize].outer);
    let locals = chain.map(|local| &code.locals[local as usize]).map(|it| (it.name, function.settle(it.slot) as usize));
    let captures = function.captures.iter().copied().zip(function.parameters.len()..);
    let framed = locals.chain(captures).filter_map(|(name, slot)| Some((name, *m.stack.get(m.base + slot)?, false)));
    // Globals are defined in order, so those with a value come first.
    let defined = code.defined.partition_point(|name| m.globals[name.0 as usize] != Value::UNSET);
    let globals = code.defined[..defined].iter().rev().map(|name| (*name, m.globals[name.0 as usize], true));

    let (mut found, mut seen, mut data) = (Vec::new(), BTreeSet::new(), 0);
    for (name, value, is_global) in framed.chain(globals) {
        let value =
            if let Unpacked::Box(record) = value.unpack() { m.heap.records[record.index()].value } else { value };
        if value != Value::UNSET && seen.insert(name.0) {
            data += usize::from(!is_global || value.as_function().is_none());
            found.extend((found.len() < MOST_VARIABLES).then_some(Variable { name, value, is_global }));
        }
    }
    found.reverse();
    (found, data)
}

impl Stage<'_> {
    /// Every variable in scope but the functions that the program defines, which are in its text.
    pub(super) fn environment(&self) -> Area {
        let data: Vec<_> =
            self.variables.iter().filter(|it| !it.is_global || it.value.as_function().is_none()).collect();
        let row = |(age, variable): (usize, &&Variable)| {
            let (m, name) = (self.m, self.m.code.text(variable.name));
            let line = format!("{name} = {}", text::value(m, variable.value, LONGEST));
            let tone = self.touch(variable_id(variable.name)).unwrap_or_default();
            let cells = variable.value.as_list().map(|list| Reading::new(m).cells(list, 40).0).unwrap_or_default();
            let node = Node::new(variable_id(variable.name), Shape::Note).tone(tone).hint(text::clip(&line, 120));
            Thing::from(node.slot(line).kin(cells.into_iter().map(cell_id).collect())).rank(data.len() - age)
        };
        let things = data.iter().enumerate().map(row).collect();
        let area = Area::new(Message::new("environment"), Role::Side, Arrangement::Column, things);
        area.of(self.data_variables).or_say(Message::new("no-variables"))
    }

    pub(super) fn expression(&self) -> Area {
        let m = self.m;
        let mut node = Node::new(Id::new(NOTES, 0), Shape::Callout).tone(self.step.map_or(Tone::Plain, tone_of));
        node = node.slot(if self.step.is_some() { text::expression(m, LONGEST) } else { text::first_form(m, LONGEST) });
        if let Some(fault) = &m.fault {
            let line = |key, list: &str| Slot::from(Message::new(key).code("list", list));
            node = node.slot(line("fault-read", &fault.read).tone(Tone::Fault));
            node = node.slot(line("fault-expected", &fault.expected).tone(Tone::Good));
        } else if self.step.is_some_and(Step::has_result) {
            node = node.slot(format!("⇒ {}", text::value(m, m.peek(0), LONGEST)));
        } else if matches!(self.step, Some(Step::Switch(_))) {
            node = node.slot(Message::new("switching").code("wanted", self.label(m.switch.wanted)));
        }
        // At the start there is nothing else to see.
        let (title, role) =
            if self.step.is_some() { ("expression", Role::Side) } else { ("first-expression", Role::Data) };
        Area::new(
            Message::new(title),
            role,
            Arrangement::Column,
            vec![Thing::from(node).count(u64::from(self.step.is_some()))],
        )
    }
}
