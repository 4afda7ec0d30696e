//! Programs such as a student writes, made from a seed.

use fastrand::Rng;

/// Clauses, and a goal that uses them. In a goal, each `$` and letter stands for data of one kind.
const EXERCISES: [(&str, &str); 16] = [
    ("app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).", "app($a, $n, Joined)"),
    ("app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).", "app(Front, [Last], $a)"),
    ("rev([], A, A).\nrev([H|T], A, R) :- rev(T, [H|A], R).", "rev($l, [], Reversed)"),
    ("len([], 0).\nlen([_|T], N) :- len(T, M), N is M + 1.", "Items = $l, len(Items, Length)"),
    (
        "flat([], T, T) :- !.\nflat([H|R], F, T) :- !, flat(H, F, M), flat(R, M, T).\nflat(X, [X|T], T).",
        "flat($l, Flat, [])",
    ),
    (
        "ins(X, [], [X]).\nins(X, [Y|T], [X,Y|T]) :- X =< Y.\nins(X, [Y|T], [Y|R]) :- X > Y, ins(X, T, R).\n\
         isort([], []).\nisort([H|T], S) :- isort(T, U), ins(H, U, S).",
        "isort($n, Sorted)",
    ),
    ("mirror(nil, nil).\nmirror(t(L, V, R), t(A, V, B)) :- mirror(R, A), mirror(L, B).", "mirror($t, Mirror)"),
    (
        "walk(nil, L, L).\nwalk(t(L, V, R), In, Out) :- walk(L, In, [V|Mid]), walk(R, Mid, Out).",
        "Tree = $t, walk(Tree, Keys, [])",
    ),
    (
        "value(N, N) :- number(N).\nvalue(A+B, V) :- value(A, X), value(B, Y), V is X + Y.\n\
         value(A*B, V) :- value(A, X), value(B, Y), V is X * Y.",
        "Sum = $e, value(Sum, Value)",
    ),
    ("twice(X, pair(X, X)).", "twice($a, Inner), twice(Inner, Outer)"),
    (
        "pick(X, [X|T], T).\npick(X, [H|T], [H|R]) :- pick(X, T, R).",
        "Pool = $n, pick(One, Pool, Rest), pick(Two, Rest, _), One > Two",
    ),
    (
        "edge(a, b).\nedge(a, c).\nedge(b, e).\nedge(c, d).\nedge(d, f).\npath(X, X, [X]).\n\
         path(X, Y, [X|P]) :- edge(X, Z), path(Z, Y, P).",
        "path(a, $w, Route)",
    ),
    ("zip([], _, []) :- !.\nzip(_, [], []).\nzip([A|As], [B|Bs], [A-B|R]) :- zip(As, Bs, R).", "zip($a, $n, Pairs)"),
    ("even(X) :- 0 is X mod 2.", "findall(E, (member(E, $n), even(E)), Evens)"),
    (
        "biggest([X], X).\nbiggest([H|T], M) :- biggest(T, N), ( H > N -> M = H ; M = N ).",
        "biggest($n, Biggest), \\+ Biggest = 0",
    ),
    (
        ":- dynamic seen/1.\nnote([]).\nnote([H|T]) :- ( seen(H) -> true ; assertz(seen(H)) ), note(T).",
        "note($a), seen(First)",
    ),
];

/// A program of one exercise, or now and then two, on random data. It always ends.
pub fn program(seed: u64) -> String {
    let random = &mut Rng::with_seed(seed);
    let first = seed as usize % EXERCISES.len();
    let second = Some(random.usize(..EXERCISES.len() * 4)).filter(|other| (2..EXERCISES.len()).contains(other));
    let chosen = || [first].into_iter().chain(second.filter(|other| *other != first)).map(|index| EXERCISES[index]);
    let clauses: Vec<_> = chosen().map(|(clauses, _)| clauses).collect();
    let goals: Vec<_> = chosen().map(|(_, goal)| filled(goal, random)).collect();
    format!("{}\n?- {}.\n", clauses.join("\n"), goals.join(", "))
}

fn filled(goal: &str, random: &mut Rng) -> String {
    let mut parts = goal.split('$');
    let start = parts.next().unwrap().to_owned();
    parts.fold(start, |text, part| text + &data(&part[..1], 3, random) + &part[1..])
}

/// A list of `a`toms or `n`umbers, a nested `l`ist, a `t`ree, an `e`xpression, or a `w`aypoint.
fn data(kind: &str, depth: u32, random: &mut Rng) -> String {
    const ATOMS: [&str; 8] = ["a", "b", "c", "red", "green", "tokyo", "elephant", "りんご"];
    let is_leaf = depth == 0 || (depth < 3 && random.u8(..3) == 0);
    let mut part = |kind| data(kind, depth - 1, random);
    match kind {
        "t" if is_leaf => "nil".into(),
        "t" => format!("t({}, {}, {})", part("t"), part("number"), part("t")),
        "e" if !is_leaf => format!("({} {} {})", part("e"), ["+", "*"][depth as usize % 2], part("e")),
        "e" | "number" => random.u8(1..40).to_string(),
        "w" => random.char('b'..='g').into(),
        "a" | "n" | "l" => {
            let element = |random: &mut Rng| match kind {
                "n" => data("number", 0, random),
                "l" if depth > 1 && random.u8(..3) == 0 => data("l", depth - 1, random),
                _ => ATOMS[random.usize(..ATOMS.len())].into(),
            };
            let elements: Vec<_> = (0..random.u32(2..=2 * depth + 1)).map(|_| element(random)).collect();
            format!("[{}]", elements.join(", "))
        }
        _ => unreachable!("no data is of kind {kind}"),
    }
}
