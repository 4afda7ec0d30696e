//! Rules to instructions.

mod body;
mod check;
pub mod code;
pub mod dynamic;
mod guard;
mod head;
mod heirs;
pub mod outline;
pub mod plan;
pub mod process;

use crate::search::Strategy;
use crate::syntax::symbols::Symbols;
use crate::syntax::tree::{Kind, Tree};
use crate::syntax::{error, read};
use cellstep_machine::Diagnostic;
use cellstep_machine::Order;
use code::{Code, Rule};
use process::Flattener;

/// How many atoms of the initial graph can be traced to their source.
const TRACED_ATOMS: usize = 1000;

/// The terms of a rule's parts.
#[derive(Default)]
struct Parts {
    head: Vec<usize>,
    guard: Vec<usize>,
    body: Vec<usize>,
    /// What stands before `\`.
    kept: Option<usize>,
}

/// Rule sets that have been given a number, each as the terms of its rules.
type Sets = Vec<Vec<usize>>;

pub fn compile(source: &str, strategy: Strategy) -> Result<Code, Vec<Diagnostic>> {
    let (tree, top) = read(source, Tree::default())?;
    let (ops, rules, warnings) = (Vec::new(), Vec::new(), Vec::new());
    let mut code =
        Code { ops, rules, sets: Vec::new(), system: 0..0, initial: Vec::new(), symbols: Symbols::new(), warnings };
    let (mut sets, mut errors) = (Sets::new(), Vec::new());
    let initial = Parts { body: vec![top], ..Parts::default() };
    errors.extend(rule(&mut code, (&tree, source), &initial, Rule::default(), Strategy::Static, &mut sets).err());
    while let Some(terms) = sets.get(code.sets.len()).cloned() {
        let first = code.rules.len();
        errors
            .extend(terms.iter().filter_map(|it| written(&mut code, (&tree, source), *it, strategy, &mut sets).err()));
        let has_uniq = code.rules[first..].iter().any(|rule| rule.uniq.is_some());
        code.sets.push((first as u32..code.rules.len() as u32, has_uniq));
    }
    if !errors.is_empty() {
        let mut errors: Vec<Diagnostic> = errors.concat();
        errors.order_by_key(|error| error.spans.first().map(|span| span.start));
        errors.truncate(20);
        return Err(errors);
    }

    let (first, source) = (code.rules.len(), system_rules(&code.symbols));
    let (tree, top) = read(&source, Tree::default())?;
    for term in tree.parts(top) {
        written(&mut code, (&tree, &source), term, strategy, &mut sets)?;
    }
    code.rules[first..].iter_mut().for_each(|rule| rule.span = None);
    code.system = first as u32..code.rules.len() as u32;
    Ok(code)
}

/// The arithmetic rules for the operators that the program has.
fn system_rules(symbols: &Symbols) -> String {
    let mut text = String::new();
    for sign in ["+", "-", "*", "/", "mod", "+.", "-.", "*.", "/."].into_iter().filter(|sign| symbols.has(sign, 3)) {
        text += &format!("R = A {sign} B :- C = A {sign} B | R = C. ");
    }
    let opposites =
        [("<", ">="), (">", "=<"), ("=:=", "=\\="), ("<.", ">=."), (">.", "=<."), ("=:=.", "=\\=."), ("==", "\\==")];
    for (sign, opposite) in opposites.into_iter().flat_map(|(a, b)| [(a, b), (b, a)]) {
        for (test, truth) in [(sign, true), (opposite, false)].into_iter().filter(|_| symbols.has(sign, 3)) {
            text += &format!("R = (A {sign} B) :- A {test} B | R = {truth}. ");
        }
    }
    text
}

fn written(
    code: &mut Code,
    text: (&Tree, &str),
    term: usize,
    strategy: Strategy,
    sets: &mut Sets,
) -> Result<(), Vec<Diagnostic>> {
    let (tree, span) = (text.0, text.0.terms[term].span);
    let (name, rest) = tree.sides(term, "@@").map_or(("", term), |(name, rest)| (&tree.terms[name].name, rest));
    let (head, rest) = tree.sides(rest, ":-").ok_or_else(|| error("misplaced", "@@", span))?;
    if tree.sides(term, "@@").is_some_and(|(name, _)| !tree.terms[name].arguments.is_empty()) {
        return Err(error("misplaced", "@@", span).into());
    }
    let (guard, body) = tree.sides(rest, "|").map_or((Vec::new(), rest), |(guard, body)| (tree.parts(guard), body));
    let parts = match tree.sides(head, "\\") {
        Some((kept, dropped)) => Parts { head: vec![kept, dropped], guard, body: vec![body], kept: Some(kept) },
        None => Parts { head: vec![head], guard, body: vec![body], kept: None },
    };
    let about = Rule { name: name.into(), text: outline::one_line(text.1, span), span: Some(span), ..Rule::default() };
    rule(code, text, &parts, about, strategy, sets)
}

fn rule(
    code: &mut Code,
    text: (&Tree, &str),
    parts: &Parts,
    mut rule: Rule,
    strategy: Strategy,
    sets: &mut Sets,
) -> Result<(), Vec<Diagnostic>> {
    let tree = text.0;
    let (typed, named) = (Default::default(), Default::default());
    let mut flattener = Flattener { tree, symbols: &mut code.symbols, typed, named, links: Vec::new() };
    let mut waiting = parts.guard.clone();
    while let Some(term) = waiting.pop().map(|term| &tree.terms[term]) {
        match term.kind {
            Kind::Link | Kind::Context => drop(flattener.typed.insert(&term.name)),
            _ => waiting.extend(&term.arguments),
        }
    }
    rule.head = flattener.flatten(&parts.head)?;
    let in_head: Vec<usize> = flattener.links.iter().map(|(_, places)| places.len()).collect();
    rule.body = flattener.flatten(&[parts.kept.as_slice(), &parts.body].concat())?;
    let own_set = |membrane: &process::Membrane| {
        sets.extend((!membrane.rules.is_empty()).then(|| membrane.rules.clone()));
        (!membrane.rules.is_empty()).then(|| sets.len() as u32 - 1)
    };
    let own_sets: Vec<Option<u32>> = rule.body.membranes.iter().map(own_set).collect();
    let Flattener { typed, links, .. } = flattener;
    rule.links = links.iter().map(|(name, _)| (*name).into()).collect();
    // A wrong guard is told first, since it decides which links need two ends.
    let checked = check::links(&links, &in_head);
    let wires = if in_head.iter().all(|count| *count <= 2) { rule.head.wires() } else { return checked };
    let mut head = head::Head::new(&mut rule, &wires, &typed, &code.symbols)?;
    let values = guard::compile(text, &parts.guard, &mut head, &mut code.symbols, &mut code.warnings)?;
    checked?;
    check::contexts(tree, head.rule, &typed, &values)?;
    head.finish();
    head.rule.outline = outline::outline(text, parts, &head, &values);

    let start = code.ops.len() as u32;
    strategy.compile(&mut head, &mut code.ops);
    head.rule.commit = code.ops.len() as u32;
    body::compile(&mut head, &values, &own_sets, &code.symbols, &mut code.ops);
    rule.code = start..code.ops.len() as u32;
    if rule.span.is_none() {
        // The initial graph may be huge, and is never shown as a rule.
        code.initial = rule.body.atoms.iter().take(TRACED_ATOMS).map(|atom| atom.span).collect();
        (rule.body, rule.links) = Default::default();
    }
    code.rules.push(rule);
    Ok(())
}
