//! Reads the library and then the program, and compiles both.

use super::clause::Clause;
use super::code::{Code, Entries, Query, QueryKind};
use super::goal::{Analysed, Analyser, Goal, Kind, Shown, refusal};
use super::instruction::{Instruction, Label, MAX_ARITY};
use super::predicates::{Definition, Origin, PredicateId, Predicates, indicator};
use super::{dcg, fusion, index};
use crate::builtins;
use crate::machine::database::{Access, Database};
use crate::syntax::reader::{Lexicon, Reader};
use crate::syntax::tree::{Spanned, Tree};
use crate::term::{Atom, Word};
use cellstep_engine::console::Entry;
use cellstep_machine::Order;
use cellstep_machine::{Diagnostic, Message, Span};
use rustc_hash::FxHashMap;

const LIBRARY: [&str; 5] = [
    include_str!("../../library/control.pl"),
    include_str!("../../library/terms.pl"),
    include_str!("../../library/lists.pl"),
    include_str!("../../library/collections.pl"),
    include_str!("../../library/text.pl"),
];

/// The names of ISO's predicates, each with the arities that it has.
const ISO: &str = ",:2 ;:2 ->:2 *->:2 !:0 \\+:1 true:0 fail:0 false:0 call:12345678 catch:3 throw:1 once:1 repeat:0 halt:01 \
    =:2 \\=:2 ==:2 \\==:2 @<:2 @>:2 @=<:2 @>=:2 <:2 >:2 =<:2 >=:2 =:=:2 =\\=:2 is:2 =..:2 compare:3 var:1 nonvar:1 \
    atom:1 number:1 integer:1 float:1 atomic:1 compound:1 callable:1 ground:1 functor:3 arg:3 copy_term:2 clause:2 \
    term_variables:2 unify_with_occurs_check:2 subsumes_term:2 acyclic_term:1 asserta:1 assertz:1 retract:1 abolish:1 \
    retractall:1 current_predicate:1 findall:3 bagof:3 setof:3 sort:2 keysort:2 atom_length:2 atom_concat:3 \
    sub_atom:5 atom_chars:2 atom_codes:2 char_code:2 number_chars:2 number_codes:2 op:3 current_op:3 write:12 \
    writeq:12 write_canonical:12 write_term:23 nl:01 put_char:12 flush_output:01 set_prolog_flag:2 current_prolog_flag:2";

/// After this many errors, the rest of the source is not read.
const MOST_ERRORS: usize = 100;

pub struct Loader {
    pub lexicon: Lexicon,
    pub predicates: Predicates,
    pub database: Database,
    pub code: Code,
    errors: Vec<Diagnostic>,
    clauses: Vec<(PredicateId, Tree, Spanned, Spanned)>,
    /// Each with the round in which it runs: directives, then initializations, then queries.
    pub(super) queries: Vec<(u8, QueryKind, Tree, Spanned)>,
}

impl Loader {
    /// Loads `source`. A `goal` takes the place of its `?-` lines, and the console's `entries` that of both.
    pub fn load(source: &str, goal: &str, entries: &[Entry]) -> Result<Self, Vec<Diagnostic>> {
        let mut loader = Self::with_library();
        loader.consult(source, Origin::Program);
        let has_goal = !goal.trim().is_empty() && entries.is_empty();
        let mut queries = std::mem::take(&mut loader.queries);
        queries.order_by_key(|query| query.0);
        for (_, kind, tree, term) in queries {
            if (kind == QueryKind::Directive && loader.is_runnable(&tree, term))
                || (kind != QueryKind::Directive && !has_goal && entries.is_empty())
            {
                let compiled = loader.query(kind, tree, term, true);
                loader.errors.extend(compiled.err().map(|error| *error));
            }
        }
        if has_goal {
            let read = Reader::only(goal, &mut loader.lexicon).map_err(Box::new);
            if let Err(error) = read.and_then(|(tree, term)| loader.query(QueryKind::Goal, tree, term, false)) {
                let column = error.spans.first().map_or(1, |span| span.line_column(goal).1);
                loader.errors.push(Diagnostic::error(
                    Message::new("bad-goal").number("column", column).message("cause", error.message),
                ));
            }
        }
        for entry in entries {
            let compiled = loader.typed(*entry);
            loader.errors.extend(compiled.err().map(|error| entry.refusal(*error)));
        }
        if loader.code.queries.is_empty() {
            loader.code.warnings.push(Diagnostic::warning(Message::new("no-query")));
        }
        fusion::fuse(&mut loader.code);
        loader.errors.order_by_key(|error| error.spans.first().map(|span| span.start));
        if loader.errors.is_empty() { Ok(loader) } else { Err(loader.errors) }
    }

    fn with_library() -> Self {
        let (lexicon, code) = (Lexicon::standard(), Code::new());
        let mut loader = Self {
            lexicon,
            code,
            predicates: Predicates::default(),
            database: Database::default(),
            errors: Vec::new(),
            clauses: Vec::new(),
            queries: Vec::new(),
        };
        let builtins = builtins::all()
            .enumerate()
            .map(|(index, (name, arity, _))| (*name, *arity, Definition::Builtin(index as u16)));
        let special = [
            ("$call", 2, Definition::CallWithin),
            ("clause", 2, Definition::Search(Access::Clause)),
            ("retract", 1, Definition::Search(Access::Retract)),
            ("yield", 0, Definition::Yield),
        ];
        for (name, arity, definition) in
            builtins.chain(special).chain((1..=11).map(|arity| ("call", arity, Definition::Call)))
        {
            let id = loader.named(name, arity);
            (loader.predicates[id].definition, loader.predicates[id].origin) = (definition, Origin::Library);
        }
        loader.consult(&LIBRARY.concat(), Origin::Library);
        debug_assert_eq!(loader.errors, []);
        for (name, arities) in ISO.split(' ').filter_map(|entry| entry.rsplit_once(':')) {
            for arity in arities.bytes() {
                let id = loader.named(name, usize::from(arity - b'0'));
                loader.predicates[id].origin = Origin::Iso;
            }
        }
        let catch = loader.entry("catch", 3);
        let call = loader.code.instructions[catch as usize..].iter().position(|it| matches!(it, Instruction::Call(_)));
        loader.code.entries = Entries {
            and: loader.entry("$and", 3),
            or: loader.entry("$or", 3),
            if_then_else: loader.entry("$if", 4),
            soft_if: loader.entry("$soft_if", 4),
            process: loader.entry("$process", 1),
            body: loader.entry("$body", 2),
            after_catch: catch + call.expect("catch/3 calls its goal") as Label + 1,
        };
        loader.predicates.seal();
        loader
    }

    fn named(&mut self, name: &str, arity: usize) -> PredicateId {
        self.predicates.intern(Word::functor(self.lexicon.atoms.intern(name), arity))
    }

    fn entry(&mut self, name: &str, arity: usize) -> Label {
        let id = self.named(name, arity);
        let Definition::Compiled(entry) = self.predicates[id].definition else {
            unreachable!("the library defines {name}")
        };
        entry
    }

    fn consult(&mut self, source: &str, origin: Origin) {
        let mut reader = Reader::new(source);
        while let Some(read) = reader.clause(&mut self.lexicon).filter(|_| self.errors.len() < MOST_ERRORS) {
            let added = read.map_err(Box::new).and_then(|(tree, term)| self.add(tree, term, origin));
            self.errors.extend(added.err().map(|error| *error));
        }
        let mut groups: FxHashMap<u32, Vec<Clause>> = FxHashMap::default();
        for (id, tree, head, body) in std::mem::take(&mut self.clauses) {
            match self.analyse(tree, head, body, origin == Origin::Program) {
                Ok(clause) if self.predicates[id].definition != Definition::Dynamic => {
                    groups.entry(id.0).or_default().push(clause)
                }
                Ok(clause) => {
                    let text = clause.keep_text(&mut self.code, &mut self.lexicon.atoms, None);
                    self.code.source_map.stored.extend(text);
                }
                Err(error) => self.errors.push(*error),
            }
        }
        let mut groups: Vec<_> = groups.into_iter().collect();
        groups.order_by_key(|group| group.0);
        for (id, clauses) in groups.into_iter().map(|(id, clauses)| (PredicateId(id), clauses)) {
            match index::compile(
                &mut self.code,
                &mut self.lexicon.atoms,
                id,
                self.predicates[id].functor.arity(),
                clauses,
            ) {
                Ok(entry) => self.predicates[id].definition = Definition::Compiled(entry),
                Err(error) => self.errors.push(*error),
            }
        }
    }

    fn add(&mut self, mut tree: Tree, term: Spanned, origin: Origin) -> Analysed<()> {
        let name = tree.memory().functor(term.0).map_or("", |functor| self.lexicon.atoms.text(functor.name()));
        let (head, body) = match (name, &tree.arguments(term.0)[..]) {
            (":-", &[goal]) => return self.directive(tree, goal),
            ("?-", &[goal]) => return self.question(tree, goal),
            (":-", &[head, body]) => (head, body),
            ("-->", &[head, body]) => dcg::translate(&mut tree, &mut self.lexicon.atoms, head, body)?,
            _ => (term, (Word::atom(Atom::TRUE), term.1)),
        };
        let functor = tree.memory().functor(head.0).ok_or_else(|| refusal("not-a-head", head.1))?;
        let id = self.claim(functor, origin, head.1)?;
        if origin == Origin::Program {
            self.database.add(tree.memory(), id, head.0, body.0, false, term.1);
        }
        self.clauses.push((id, tree, head, body));
        Ok(())
    }

    /// The predicate that `origin` is defining. A definition from elsewhere gives way, unless it is ISO's.
    pub(super) fn claim(&mut self, functor: Word, origin: Origin, span: Span) -> Analysed<PredicateId> {
        let id = self.predicates.intern(functor);
        let predicate = &mut self.predicates[id];
        if predicate.origin == Origin::Iso {
            let key = if functor.name() == Atom::COMMA { "comma-as-head" } else { "redefines-iso" };
            return Err(Box::new(
                Diagnostic::error(Message::new(key).code("predicate", indicator(&self.lexicon.atoms, functor)))
                    .at(span),
            ));
        }
        if functor.arity() > MAX_ARITY {
            return Err(refusal("too-many-arguments", span));
        }
        if predicate.origin != origin {
            (predicate.origin, predicate.definition) = (origin, Definition::Undefined);
        }
        Ok(id)
    }

    fn analyse(&mut self, mut tree: Tree, head: Spanned, body: Spanned, is_in_source: bool) -> Analysed<Clause> {
        let level = tree.variable();
        let (atoms, predicates) = (&mut self.lexicon.atoms, &mut self.predicates);
        let mut analyser = Analyser { tree: &mut tree, atoms, predicates, depth: 0, stand_ins: Vec::new() };
        let written = is_in_source.then_some(body.0);
        let body = analyser.body(body, (level, false))?;
        Ok(Clause { tree, head, body, written, level, is_in_source })
    }

    pub(super) fn query(&mut self, kind: QueryKind, tree: Tree, term: Spanned, is_in_source: bool) -> Analysed<()> {
        let arguments = tree.names.iter().map(|(_, variable)| *variable).filter(|_| kind.shows_bindings()).collect();
        let names = self.code.names.len() as u32;
        self.code.names.push(tree.names.iter().map(|(name, _)| *name).collect());
        let mut clause = self.analyse(tree, (Word::NIL, term.1), term, is_in_source)?;
        clause.body.push(Goal { kind: Kind::Answer, arguments, span: term.1, shown: Shown::Hidden });
        clause.written = Some(term.0);
        let span = clause.span();
        let entry = clause.compile(&mut self.code, &mut self.lexicon.atoms, None, None)?;
        self.code.queries.push(Query { kind, entry, names, span });
        Ok(())
    }
}
