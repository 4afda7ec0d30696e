//! Ten times the work, and ten times the program, for each engine.

use super::resized;
use crate::Fallible;
use crate::job::Job;
use crate::race::in_turn;
use crate::table::{Figure, Table, Target};

const TARGET: Target = Target::AtMost(12.0);

/// A job of a given size, and how its output has to end.
type Maker = fn(u64) -> Fallible<(Job, String)>;

/// Each with its smaller size.
const SERIES: [(&str, u64, Maker); 11] = [
    ("Tree, cells", 300_000, cells),
    ("Tree, subtrees in the source", 1_000, subtrees),
    ("Prolog, elements", 100_000, elements),
    ("Prolog, clauses", 1_000, clauses),
    ("Pascal, extensions", 100_000, extensions),
    ("Pascal, `new` among holes", 100_000, holes),
    ("Pascal, statements", 1_000, statements),
    ("LMNtal, atoms", 100_000, atoms),
    ("LMNtal, rules", 1_000, rules),
    ("DLisp, appends", 100_000, appends),
    ("DLisp, definitions", 1_000, definitions),
];

fn lines(count: u64, line: impl Fn(u64) -> String) -> String {
    (1..=count).map(|number| line(number) + "\n").collect()
}

fn sum_to(n: u64) -> u64 {
    n * (n + 1) / 2
}

fn cells(n: u64) -> Fallible<(Job, String)> {
    Ok((Job::new("tree-copy", format!("(#random {n} 1 last)")), " last)".into()))
}

fn subtrees(n: u64) -> Fallible<(Job, String)> {
    let source = format!("({})", lines(n, |i| format!("(a{i} (b . c) d)")));
    Ok((Job::new("tree-copy", source), format!("(a{n} (b . c) d))")))
}

fn prolog(source: String) -> Job {
    let job = Job::new("heap-trail", source);
    Job { program: job.program.set("goal", "main"), ..job }
}

fn elements(n: u64) -> Fallible<(Job, String)> {
    let source = format!(
        "down(0, []) :- !.
         down(N, [f(N)|T]) :- M is N-1, down(M, T).
         sum([], 0).
         sum([f(N)|T], S) :- sum(T, R), S is R+N.
         main :- down({n}, L), reverse(L, R), sum(R, S), write(S)."
    );
    Ok((prolog(source), sum_to(n).to_string()))
}

/// Half are clauses of one predicate, and half are predicates of their own.
fn clauses(n: u64) -> Fallible<(Job, String)> {
    let half = n / 2;
    let pairs = lines(half, |i| format!("p({i}, X, Y) :- q{i}([X], Y).\nq{i}([X|_], Y) :- Y is X+{i}."));
    Ok((prolog(format!("{pairs}main :- p({half}, {half}, Y), write(Y).")), n.to_string()))
}

fn extensions(n: u64) -> Fallible<(Job, String)> {
    let source = format!(
        "var v: array[1<<{n}, 1<<4] of integer(1..1, #); i: integer;
         begin for i := 1 to {n} do begin extend(v, #, i, #, #); v[i, 2] := i end; writeln(v[{n}, 2]) end."
    );
    Ok((Job::new("extendible-arrays", source), n.to_string()))
}

/// Every other block is freed, and no later one fits where it was.
fn holes(n: u64) -> Fallible<(Job, String)> {
    let source = format!(
        "type two = array[1..2] of integer; var p: array[1..{n}] of ^integer; q: ^two; i: integer;
         begin for i := 1 to {n} do new(p[i]); for i := 1 to {n} div 2 do dispose(p[2 * i - 1]);
         for i := 1 to {n} do begin new(q); q^[2] := i end; writeln(q^[2]) end."
    );
    Ok((Job::new("extendible-arrays", source), n.to_string()))
}

fn statements(n: u64) -> Fallible<(Job, String)> {
    let body = lines(n, |i| format!("if i < {i} then i := i + 1 else i := 0;"));
    Ok((Job::new("extendible-arrays", format!("var i: integer; begin i := 0; {body} writeln(i) end.")), n.to_string()))
}

fn atoms(n: u64) -> Fallible<(Job, String)> {
    Ok((resized("graph-rewriting", "static_order.lmn", 6_000, n)?, format!("result({}).", sum_to(n))))
}

fn rules(n: u64) -> Fallible<(Job, String)> {
    let rules = lines(n, |i| format!("a{i}(X,Y), b{i}(Y) :- X >= {i}, Z = X + 1 | c(Z)."));
    Ok((Job::new("graph-rewriting", format!("{rules}a{n}({n},Y), b{n}(Y).")), format!("c({}).", n + 1)))
}

fn appends(n: u64) -> Fallible<(Job, String)> {
    Ok((resized("difference-lists", "queue.lisp", 100_000, n)?, sum_to(n).to_string()))
}

fn definitions(n: u64) -> Fallible<(Job, String)> {
    let functions = lines(n, |i| format!("(define (f{i} x) (if (< x 0) x (f{} (+ x {i}))))", i - 1));
    Ok((Job::new("difference-lists", format!("(define (f0 x) x) {functions} (f{n} 0)")), sum_to(n).to_string()))
}

pub fn rows(table: &mut Table) -> Fallible {
    for (name, size, make) in SERIES {
        let (large, small) = (make(10 * size)?, make(size)?);
        let medians = in_turn(name, &[&large.0, &small.0])?;
        for (median, (_, ending)) in medians.iter().zip([large, small]) {
            if !median.output.as_ref().is_some_and(|output| output.trim_end().ends_with(&ending)) {
                return Err(format!("the output of {name} does not end in `{ending}`").into());
            }
        }
        let (work, beside) = (format!("{name}: {}", 10 * size), size.to_string());
        table.times(&work, medians[0].seconds, &beside, medians[1].seconds, TARGET);
        if let (Some(large), Some(small)) = (medians[0].peak_bytes, medians[1].peak_bytes) {
            table.row("Its peak memory", Figure::Bytes(large), &beside, Figure::Bytes(small), TARGET);
        }
    }
    Ok(())
}
