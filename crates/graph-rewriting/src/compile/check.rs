//! The conditions that links and contexts must meet.

use super::code::Rule;
use super::guard::Values;
use super::process::Context;
use crate::syntax::error;
use crate::syntax::tree::Tree;
use cellstep_machine::Order;
use cellstep_machine::{Diagnostic, Message, Span};
use rustc_hash::{FxHashMap, FxHashSet};

/// A link has two ends. As in SLIM, a name that is used up in the head may be used again in the body.
pub fn links(links: &[(&str, Vec<Span>)], in_head: &[usize]) -> Result<(), Vec<Diagnostic>> {
    let mut errors = Vec::new();
    for (link, (name, places)) in links.iter().enumerate().filter(|(_, (name, _))| !name.is_empty()) {
        if places.len() != 2 && (places.len(), in_head.get(link)) != (4, Some(&2)) {
            let message = Message::new("link-count").code("name", *name).number("count", places.len());
            let mut spans = places.clone();
            spans.order_by_key(|span| span.start);
            spans.dedup();
            errors.push(Diagnostic { spans, ..Diagnostic::error(message) });
        }
    }
    if errors.is_empty() { Ok(()) } else { Err(errors) }
}

pub fn contexts(tree: &Tree, rule: &Rule, typed: &FxHashSet<&str>, values: &Values) -> Result<(), Diagnostic> {
    let (head, body) = (&rule.head, &rule.body);
    let refuse = |key: &'static str, context: &Context| error(key, &context.name, context.span);
    if let Some(inner) = head.membranes.iter().flat_map(|membrane| &membrane.rules).next() {
        return Err(error("rule-in-head", "", tree.terms[*inner].span));
    }
    let mut bound: FxHashMap<&str, (&Context, Vec<Span>)> = FxHashMap::default();
    let mut bundles = FxHashSet::default();
    for contexts in [&head.contexts, &head.rule_contexts] {
        let mut owners = FxHashMap::default();
        for context in contexts.iter().filter(|context| !typed.contains(context.name.as_str())) {
            if context.mem == 0 {
                return Err(refuse("context-outside", context));
            } else if let Some((first, _)) = bound.insert(&context.name, (context, Vec::new())) {
                return Err(refuse("context-twice", context).at(first.span));
            } else if let Some(first) = owners.insert(context.mem, context.span) {
                return Err(refuse("context-rival", context).at(first));
            } else if let Some(bundle) = context.bundle.as_ref().filter(|bundle| !bundles.insert(*bundle)) {
                return Err(error("stray-bundle", bundle, context.span));
            }
        }
    }
    for context in body.contexts.iter().chain(&body.rule_contexts) {
        if let Some(value) = values.get(context.name.as_str()) {
            let arity = value.ground.map_or(1, |ground| rule.contexts[ground as usize].exits.len());
            if context.links.len() != arity || context.bundle.is_some() {
                return Err(refuse("context-links", context));
            }
            continue;
        }
        let (origin, uses) = bound.get_mut(context.name.as_str()).ok_or_else(|| refuse("context-unbound", context))?;
        uses.push(context.span);
        let same_rest = if origin.is_bare { context.is_bare } else { origin.bundle == context.bundle };
        if origin.links.len() != context.links.len() || !same_rest {
            return Err(refuse("context-links", context).at(origin.span));
        }
    }
    for context in head.contexts.iter().filter(|context| context.is_bare || context.bundle.is_some()) {
        if let Some((_, uses)) = bound.get(context.name.as_str()).filter(|(_, uses)| uses.len() != 1) {
            return Err(uses.iter().fold(refuse("context-once", context), |error, span| error.at(*span)));
        }
    }
    Ok(())
}
