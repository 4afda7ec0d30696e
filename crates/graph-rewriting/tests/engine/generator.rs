//! Programs such as a student would write, made from a seed.

use cellstep_engine::Program;
use cellstep_graph_rewriting::ENGINE;
use cellstep_testkit::{counter, run};
use std::ops::RangeInclusive;

struct Dice(u64);

impl Dice {
    fn roll(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        range.start() + (self.0 >> 33) as usize % (range.end() - range.start() + 1)
    }

    /// Some of what `item` makes, with commas between.
    fn several(&mut self, count: RangeInclusive<usize>, item: impl Fn(usize) -> String) -> String {
        (0..self.roll(count)).map(|_| item(self.roll(1..=30))).collect::<Vec<_>>().join(", ")
    }

    fn list(&mut self) -> String {
        format!("[{}]", self.several(2..=7, |n| n.to_string()))
    }

    fn tree(&mut self, forks: usize, fork: &str) -> String {
        if forks == 0 {
            return format!("leaf({})", self.roll(1..=9));
        }
        let left = self.roll(0..=forks - 1);
        format!("{fork}({}, {})", self.tree(left, fork), self.tree(forks - 1 - left, fork))
    }
}

const KINDS: [fn(&mut Dice) -> String; 6] = [list, tree, ring, grid, multiset, membranes];

/// A program that ends. Consecutive seeds give different kinds.
pub fn program(seed: u64) -> String {
    KINDS[seed as usize % KINDS.len()](&mut Dice(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15)))
}

fn list(dice: &mut Dice) -> String {
    let (first, second) = (dice.list(), dice.list());
    match dice.roll(0..=3) {
        0 => format!(
            "both = join({first}, {second}).\nR = join([], L) :- R = L.\nR = join([H|T], L) :- R = [H|join(T, L)].\n"
        ),
        1 => format!(
            "total = sum({first}, 0).\nR = sum([], S) :- R = S.\nR = sum([H|T], S) :- N = H + S | R = sum(T, N).\n"
        ),
        2 => format!("sorted = {first}.\nswap @@ L = [X, Y|T] :- X > Y | L = [Y, X|T].\n"),
        _ => format!(
            "kept = evens({first}).\nend @@ R = evens([]) :- R = [].
keep @@ R = evens([H|T]) :- H mod 2 =:= 0 | R = [H|evens(T)].
drop @@ R = evens([H|T]) :- H mod 2 =:= 1 | R = evens(T).\n"
        ),
    }
}

fn tree(dice: &mut Dice) -> String {
    let forks = dice.roll(2..=6);
    let tree = dice.tree(forks, "fork");
    match dice.roll(0..=2) {
        0 => format!("value = {tree}.\nadd @@ R = fork(leaf(A), leaf(B)) :- C = A + B | R = leaf(C).\n"),
        1 => format!(
            "image = mirror({tree}).\nR = mirror(leaf(X)) :- R = leaf(X).
R = mirror(fork(A, B)) :- R = fork(mirror(B), mirror(A)).\n"
        ),
        _ => format!("comb = {tree}.\nrotate @@ R = fork(fork(A, B), C) :- R = fork(A, fork(B, C)).\n"),
    }
}

fn ring(dice: &mut Dice) -> String {
    let size = dice.roll(4..=10);
    let (atom, rule): (fn(usize, usize) -> String, _) = match dice.roll(0..=1) {
        0 => (
            |at, _| if at == 0 { "awake(" } else { "asleep(" }.into(),
            "wake @@ awake(A, X), asleep(X, B) :- awake(A, X), awake(X, B).",
        ),
        _ => (|_, n| format!("node({n}, "), "beat @@ node(M, A, X), node(N, X, B) :- M >= N | node(M, A, B)."),
    };
    let atoms = (0..size).map(|at| format!("{}L{at}, L{})", atom(at, dice.roll(1..=30)), (at + 1) % size));
    format!("{}.\n{rule}\n", atoms.collect::<Vec<_>>().join(", "))
}

fn grid(dice: &mut Dice) -> String {
    let (rows, columns) = (dice.roll(2..=3), dice.roll(2..=4));
    let link = |letter: char, row: usize, column: usize, is_inside: bool| {
        if is_inside { format!("{letter}{row}{column}") } else { "e".into() }
    };
    let cell = |at: usize| {
        let (row, column) = (at / columns, at % columns);
        let (north, south) = (link('V', row, column, row > 0), link('V', row + 1, column, row + 1 < rows));
        let (west, east) = (link('H', row, column, column > 0), link('H', row, column + 1, column + 1 < columns));
        format!("{}({north}, {east}, {south}, {west})", if at == 0 { "wet" } else { "dry" })
    };
    format!(
        "{}.\nright @@ wet(A, X, B, C), dry(D, E, F, X) :- wet(A, X, B, C), wet(D, E, F, X).
down @@ wet(A, B, X, C), dry(X, D, E, F) :- wet(A, B, X, C), wet(X, D, E, F).\n",
        (0..rows * columns).map(cell).collect::<Vec<_>>().join(", ")
    )
}

fn multiset(dice: &mut Dice) -> String {
    let numbers = dice.several(3..=8, |n| format!("n({n})"));
    match dice.roll(0..=2) {
        0 => format!("{numbers}.\nlarger @@ n(A), n(B) :- A >= B | n(A).\n"),
        1 => format!("{numbers}, sum(0).\nadd @@ n(A), sum(S) :- T = S + A | sum(T).\n"),
        _ => format!(
            "{}, {}.\nburn @@ h2, h2, o2 :- water, water.\n",
            dice.several(3..=8, |_| "h2".into()),
            dice.several(1..=4, |_| "o2".into())
        ),
    }
}

fn membranes(dice: &mut Dice) -> String {
    match dice.roll(0..=2) {
        0 => format!(
            "{{ {}. add @@ n(A), n(B) :- C = A + B | n(C). }}.\ntake @@ {{n(S), @r}}/ :- int(S) | got(S).\n",
            dice.several(2..=5, |n| format!("n({n})"))
        ),
        1 => format!(
            "{}, bag{{}}.\npack @@ item(X), bag{{$p}} :- int(X) | bag{{packed(X), $p}}.\n",
            dice.several(2..=5, |n| format!("item({n})"))
        ),
        _ => format!(
            "{}.\nmerge @@ {{cell(A), $p}}, {{cell(B), $q}} :- C = A + B | {{cell(C), $p, $q}}.\n",
            dice.several(2..=4, |n| format!("{{cell({n}), gene}}"))
        ),
    }
}

#[test]
fn generated_programs_end_and_nearly_all_rewrite_something() {
    let rewrites = |seed: u64| {
        let report = run(&ENGINE, &Program { max_steps: 20_000, ..Program::new(program(seed)) });
        assert_eq!(report.outcome.status.name(), "finished", "{}", program(seed));
        counter(&report, "rewrites")
    };
    assert!((0..120).filter(|seed| rewrites(*seed) > 0).count() > 110);
}
