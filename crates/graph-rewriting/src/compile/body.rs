//! The instructions after `commit`, which replace the head with the body.

use super::code::{End, Op, Reg};
use super::guard::Values;
use super::head::Head;
use super::heirs::{heirs, membrane_heirs};
use super::process::Site;
use crate::syntax::symbols::Symbols;
use rustc_hash::FxHashMap;

/// Where a link of the body ends.
#[derive(Clone, Copy)]
enum Target {
    /// At this port of a new atom.
    New(End),
    /// Wherever this port of a removed atom leads.
    Old(End),
}

pub fn compile(head: &mut Head, values: &Values, sets: &[Option<u32>], symbols: &Symbols, ops: &mut Vec<Op>) {
    let wires = head.rule.body.wires();
    let heirs = heirs(head, &wires, symbols);
    let (rule, mut registers) = (&*head.rule, head.rule.registers);
    let mut fresh = || {
        registers += 1;
        registers - 1
    };
    let (old, new) = (&rule.head, &rule.body);
    let (mut frees, mut uses) = (Vec::new(), FxHashMap::<&str, usize>::default());
    new.contexts.iter().chain(&new.rule_contexts).for_each(|it| *uses.entry(&it.name).or_default() += 1);

    ops.push(Op::Commit);
    let matched = old.contexts.iter().filter_map(|it| values.get(it.name.as_str())).filter(|it| it.is_matched);
    let unary = matched.clone().filter(|it| it.ground.is_none()).map(|it| it.reg);
    for atom in rule.atom_registers().map(|it| it as Reg).chain(unary) {
        ops.push(Op::RemoveAtom { atom });
        frees.push(Op::FreeAtom { atom });
    }
    for ground in matched.filter(|it| it.ground.is_some()).map(|it| it.reg) {
        ops.push(Op::RemoveGround { ground });
        frees.push(Op::FreeGround { ground });
    }
    ops.extend((1..old.membranes.len() as Reg).rev().map(|mem| Op::RemoveMem { mem }));
    let mut processes = FxHashMap::default();
    for (written, context) in old.contexts.iter().zip(&head.processes).filter_map(|(a, b)| Some((a, (*b)?))) {
        let it = &rule.contexts[context as usize];
        processes.insert(written.name.as_str(), context);
        if !it.exits.is_empty() {
            ops.push(Op::Clamp { to: it.reg, context });
            frees.push(Op::FreeAtom { atom: it.reg });
        }
    }
    let mut rule_sets = FxHashMap::default();
    for context in &old.rule_contexts {
        let to = fresh();
        rule_sets.insert(context.name.as_str(), to);
        ops.push(Op::TakeRules { to, mem: context.mem as Reg });
        frees.push(Op::FreeRules { rules: to });
    }

    // A membrane that takes over a whole process context is the old one, so the context costs nothing to keep.
    let mut mems: Vec<Option<Reg>> = vec![None; new.membranes.len()];
    mems[0] = Some(0);
    let moved = |name: &str| processes.get(name).filter(|_| uses[name] == 1).map(|it| &rule.contexts[*it as usize]);
    let mut is_kept = vec![false; old.membranes.len()];
    for context in &new.contexts {
        if let Some(it) = moved(&context.name).filter(|_| mems[context.mem].is_none()) {
            (mems[context.mem], is_kept[it.mem as usize]) = (Some(it.mem), true);
        }
    }
    let mut regs: Vec<Reg> = vec![0];
    let forebears = membrane_heirs(rule, &heirs, &mems);
    for ((it, kept), heir) in new.membranes.iter().zip(mems).zip(forebears).skip(1) {
        let (to, mem, name) = (kept.unwrap_or_else(&mut fresh), regs[it.parent], it.name);
        ops.push(if kept.is_some() { Op::AddMem { child: to, mem, name } } else { Op::NewMem { to, mem, name, heir } });
        regs.push(to);
    }
    frees.extend((1..is_kept.len()).filter(|it| !is_kept[*it]).map(|mem| Op::FreeMem { mem: mem as Reg }));

    let mut contexts: Vec<Target> = Vec::new();
    for context in &new.contexts {
        let mem = regs[context.mem];
        if let Some(it) = moved(&context.name) {
            ops.extend((it.mem != mem).then_some(Op::MoveCells { mem, from: it.mem }));
            contexts.push(Target::Old((it.reg, 0)));
            continue;
        }
        let (to, value) = (fresh(), values.get(context.name.as_str()));
        if let Some(value) = value.filter(|value| value.ground.is_none()) {
            ops.push(Op::CopyAtom { to, mem, from: value.reg });
            contexts.push(Target::New((to, 0)));
            continue;
        }
        ops.push(match value.and_then(|value| value.ground) {
            Some(context) => Op::CopyGround { to, mem, context },
            None => Op::CopyCells { to, mem, context: processes[context.name.as_str()] },
        });
        frees.push(Op::FreeAtom { atom: to });
        contexts.push(Target::Old((to, 0)));
    }
    for context in &new.rule_contexts {
        let left = uses.entry(&context.name).and_modify(|count| *count -= 1).or_default();
        ops.push(Op::CopyRules { mem: regs[context.mem], from: rule_sets[context.name.as_str()], is_last: *left == 0 });
    }
    ops.extend(sets.iter().zip(&regs).filter_map(|(set, mem)| Some(Op::LoadRuleSet { mem: *mem, set: (*set)? })));
    let mut atoms = Vec::new();
    for (atom, heir) in new.atoms.iter().zip(heirs) {
        let to = fresh();
        ops.push(Op::NewAtom { to, mem: regs[atom.mem], functor: atom.functor, value: atom.value, heir });
        atoms.push(to);
    }

    let mut free_links = FxHashMap::default();
    for (near, far) in head.wires.iter().flat_map(|&(a, b)| [(a, b), (b, a)]) {
        let Site::Free(link) = far else { continue };
        free_links.extend(match near {
            Site::Atom(atom, port) => Some((link, head.end(atom, port))),
            // A clamp holds the inner ends first, and then the outer.
            Site::Context(index, port) => head.processes[index].map(|context| {
                let context = &rule.contexts[context as usize];
                (link, (context.reg, context.exits.len() as u32 + port))
            }),
            Site::Free(_) => None,
        });
    }
    let target = |site: Site| match site {
        Site::Atom(atom, port) => Target::New((atoms[atom], port)),
        Site::Context(index, port) => match contexts[index] {
            Target::Old((clamp, _)) => Target::Old((clamp, port)),
            copy => copy,
        },
        // Only a rule that can never match lacks one.
        Site::Free(link) => Target::Old(free_links.get(&link).copied().unwrap_or_default()),
    };
    ops.extend(wires.iter().map(|(a, b)| match (target(*a), target(*b)) {
        (Target::New(from), Target::New(to)) => Op::NewLink { from, to },
        (Target::New(new), Target::Old(old)) | (Target::Old(old), Target::New(new)) => Op::Relink { new, old },
        (Target::Old(left), Target::Old(right)) => Op::Unify { left, right },
    }));

    // Children are to run before their parent, and siblings in source order.
    let mut children = vec![Vec::new(); regs.len()];
    new.membranes.iter().enumerate().skip(1).for_each(|(index, it)| children[it.parent].push(index));
    let mut waiting = children[0].clone();
    while let Some(index) = waiting.pop() {
        ops.push(Op::EnqueueMem { mem: regs[index] });
        waiting.extend(&children[index]);
    }
    ops.extend(frees);
    ops.push(Op::Proceed);
    head.rule.registers = registers;
}
