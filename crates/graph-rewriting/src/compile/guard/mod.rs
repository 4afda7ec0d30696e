//! Guards to tests. Computing or comparing a value implies its type.

mod values;

use super::code::{EQUAL, GREATER, LESS, Op, Reg, Type};
use super::head::{Head, LAST, Test};
use crate::syntax::symbols::Symbols;
use crate::syntax::tree::{Kind, Term, Tree};
use crate::syntax::{error, unsupported};
use cellstep_machine::{Diagnostic, Message};
use rustc_hash::{FxHashMap, FxHashSet};
use values::function;

/// What a typed context, or a part of an expression, stands for.
#[derive(Clone, Copy)]
pub struct Value {
    pub reg: Reg,
    needs: u64,
    kind: Option<Type>,
    /// Its index among the rule's contexts, if it may be more than one atom.
    pub ground: Option<u32>,
    /// Whether the head matched it, so that the rewrite removes it.
    pub is_matched: bool,
}

pub type Values<'a> = FxHashMap<&'a str, Value>;

fn is_variable(term: &Term) -> bool {
    matches!(term.kind, Kind::Link | Kind::Context)
}

struct Guard<'a, 'b> {
    tree: &'a Tree,
    head: &'a mut Head<'b>,
    symbols: &'a mut Symbols,
    /// The head's typed contexts, by name.
    matched: FxHashMap<String, usize>,
    /// The names that some guard needs to be a single atom.
    unary: FxHashSet<&'a str>,
    values: Values<'a>,
    checked: FxHashSet<(Reg, u8)>,
    source: String,
}

pub fn compile<'t>(
    text: (&'t Tree, &str),
    guards: &[usize],
    head: &mut Head,
    symbols: &mut Symbols,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Values<'t>, Diagnostic> {
    let tree = text.0;
    let mut matched = FxHashMap::default();
    for (index, context) in head.rule.head.contexts.iter().enumerate().filter(|it| head.processes[it.0].is_none()) {
        if let Some(first) = matched.insert(context.name.clone(), index) {
            let warning = Diagnostic::warning(Message::new("value-twice").code("name", &context.name));
            warnings.push(warning.at(head.rule.head.contexts[first].span).at(context.span));
            head.tests.push(Test { op: Op::Never, needs: LAST, source: context.name.clone() });
        }
    }
    let (mut unary, mut names, mut waiting) = (FxHashSet::default(), Vec::new(), guards.to_vec());
    while let Some(term) = waiting.pop().map(|term| &tree.terms[term]) {
        let arguments = term.arguments.iter().map(|it| &tree.terms[*it]);
        let takes_graphs = matches!(term.name.as_str(), "ground" | "uniq")
            || (matches!(term.name.as_str(), "=" | "\\=") && arguments.clone().all(is_variable));
        unary.extend(arguments.filter(|it| !takes_graphs && is_variable(it)).map(|it| it.name.as_str()));
        if is_variable(term) { names.push(term.name.as_str()) } else { waiting.extend(&term.arguments) }
    }
    let (values, checked) = Default::default();
    let mut guard = Guard { tree, head, symbols, matched, unary, values, checked, source: String::new() };
    // A guard waits for those that define its values, wherever they are written.
    let mut blocked: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
    let (mut ready, mut done): (Vec<usize>, _) = (guards.iter().rev().copied().collect(), FxHashSet::default());
    while let Some(term) = ready.pop() {
        let (target, unknown) = guard.unknowns(term);
        if let Some(first) = unknown.first() {
            target.iter().chain([first]).for_each(|it| blocked.entry(&it.name).or_default().push(term));
        } else if done.insert(term) {
            guard.source = super::outline::one_line(text.1, tree.terms[term].span);
            guard.test(term, target)?;
            ready.extend(target.and_then(|it| blocked.remove(it.name.as_str())).unwrap_or_default());
        }
    }
    if let Some(term) = guards.iter().filter(|it| !done.contains(*it)).find_map(|it| guard.unknowns(*it).1.pop()) {
        return Err(error("value-unbound", &term.name, term.span));
    }
    Ok(names.into_iter().filter_map(|name| Some((name, *guard.values.get(name)?))).collect())
}

impl<'a> Guard<'a, '_> {
    fn emit(&mut self, op: Op, needs: u64) {
        self.head.tests.push(Test { op, needs, source: self.source.clone() });
    }

    /// The variable that `guard` defines, if any, and the others in it that have no value yet.
    fn unknowns(&self, guard: usize) -> (Option<&'a Term>, Vec<&'a Term>) {
        let (tree, term) = (self.tree, &self.tree.terms[guard]);
        let is_unknown = |it: &Term| {
            is_variable(it) && !self.matched.contains_key(&it.name) && !self.values.contains_key(it.name.as_str())
        };
        let arity = term.arguments.len();
        let outputs = match (term.name.as_str(), arity) {
            ("=", 2) => &term.arguments[..],
            (name, 2..) if function(name, arity - 1).is_some() => &term.arguments[arity - 1..],
            _ => &[],
        };
        let target = outputs.iter().copied().find(|it| is_unknown(&tree.terms[*it]));
        let (mut unknown, mut waiting) = (Vec::new(), term.arguments.clone());
        while let Some(index) = waiting.pop() {
            let it = &tree.terms[index];
            unknown.extend((is_unknown(it) && Some(index) != target).then_some(it));
            waiting.extend(it.arguments.iter().filter(|_| !is_variable(it)));
        }
        let is_hyperlink = matches!(term.name.as_str(), "new" | "make");
        (target.map(|it| &tree.terms[it]), if is_hyperlink { Vec::new() } else { unknown })
    }

    fn test(&mut self, guard: usize, target: Option<&'a Term>) -> Result<(), Diagnostic> {
        let (tree, term) = (self.tree, &self.tree.terms[guard]);
        let name = term.name.as_str();
        if matches!(name, "new" | "make" | "hlink" | "num" | "hlground") {
            return Err(unsupported("hyperlink", name, term.span));
        }
        let mut values = Vec::new();
        for argument in
            term.arguments.iter().filter(|it| !target.is_some_and(|target| std::ptr::eq(target, &tree.terms[**it])))
        {
            values.push(self.evaluate(*argument)?);
        }
        let inputs = term.arguments.len().saturating_sub(1);
        let mut name = name;
        if let Some(function) = function(name, inputs) {
            let result = self.apply(function, &values[..inputs]);
            values.splice(..inputs, [result]);
            name = "=";
        }
        let passes = match name.strip_suffix('.').unwrap_or(name) {
            "<" => LESS,
            "=<" => LESS | EQUAL,
            ">" => GREATER,
            ">=" => GREATER | EQUAL,
            "=:=" => EQUAL,
            "=\\=" | "!=" => LESS | GREATER,
            _ => 0,
        };
        match (name, &values[..], target) {
            ("=", &[value], Some(target)) => {
                self.require(value, Type::Unary);
                self.values.insert(&target.name, Value { is_matched: false, ..value });
            }
            ("int", &[value], _) => self.require(value, Type::Int),
            ("float", &[value], _) => self.require(value, Type::Float),
            ("string", &[value], _) => self.require(value, Type::String),
            ("unary" | "ground", &[value], _) => self.require(value, Type::Unary),
            ("uniq", _, _) => {
                values.iter().for_each(|value| self.require(*value, Type::Unary));
                self.head
                    .rule
                    .uniq
                    .get_or_insert_default()
                    .extend(values.iter().map(|it| (it.reg, it.ground.is_some())));
            }
            ("=" | "\\=" | "==" | "\\==", &[a, b], _) => {
                [a, b].into_iter().for_each(|value| self.require(value, Type::Unary));
                let (wanted, left, right) = (!name.starts_with('\\'), a.reg, b.reg);
                let are_graphs = a.ground.is_some() && b.ground.is_some();
                let op = if are_graphs {
                    Op::EqGround { wanted, left, right }
                } else {
                    Op::SameFunc { wanted, left, right }
                };
                self.emit(op, a.needs | b.needs);
            }
            (_, &[a, b], _) if passes != 0 => {
                let is_float = name.ends_with('.');
                [a, b].into_iter().for_each(|it| self.require(it, if is_float { Type::Float } else { Type::Int }));
                self.emit(Op::Compare { passes, is_float, left: a.reg, right: b.reg }, a.needs | b.needs);
            }
            _ => return Err(error("unknown-guard", &format!("{name}/{}", term.arguments.len()), term.span)),
        }
        Ok(())
    }
}
