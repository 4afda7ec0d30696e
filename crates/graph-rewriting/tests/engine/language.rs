//! The corners of the language, and bad input.

use crate::output;
use cellstep_engine::Program;
use cellstep_graph_rewriting::ENGINE;
use cellstep_testkit::{refusals, run};

pub const PROGRAMS: &[(&str, &str)] = &[
    ("a(1+2). a(X) :- b(X).", "b(3)."),
    ("r(2*7 mod 4, 1+2.0, 1.0/.8.0, 1<2, -(3), 0x1F, 1/0)", "r(6,'+'(1,2.00000),0.125000,true,-3,31,'/'(1,0))."),
    ("1=2. 'it''s'(\"a\\n\").", "'='(1,2). 'it''s'(\"a\\n\")."),
    ("k(1), d(2), d(3). k(X) \\ d(Y) :- Z = X + Y | s(Z).", "k(1). s(3). s(4)."),
    ("a(0), a(2). a(X) :- Y > 1, Y = 6 / X | b(Y).", "a(0). b(3)."),
    ("a(1), a(2), a(1). a(X) :- uniq(X) | a(X), b(X).", "a(1). a(1). a(2). b(1). b(2)."),
    ("a(1), b(1). a($x), b($x) :- int($x) | ok.", "a(1). b(1)."),
    ("a(X), b(X), c(u). a(X), b(Y) :- unary(X) | no(Y). a(X), b(Y) :- ground(X) | no(Y).", "a(b). c(u)."),
    ("p(A,B), e(A,B). p(A,B), $x[A,B] :- ground($x) | q(C,D), $x[C,D].", "e(L0,q(L0))."),
    ("m{a}, {a}. {a} :- plain. m{a} :- named.", "named. plain."),
    ("{a, b}, {a. x :- y}. {a} :- no.", "{a.}. {a. b.}."),
    ("a({b}). a({$p}) :- $p.", "b."),
    ("{a}, {a}, {b}. {a}, {a}, {b} :- ok.", "ok."),
    ("{a}. {a}, {a} :- no.", "{a.}."),
    ("g(X), {v(X), w}. g(X), {$p[X]} :- h(Y), {$p[Y]}, i(Z), {$p[Z]}.", "h(L0). i(L1). {v(L0). w.}. {v(L1). w.}."),
    ("g(X), k(Y), {v(X,Y)}. g(X), {$p[X|*Z]} :- h(A), $p[A|*Z].", "k(v(h))."),
    ("g(X), {v(X), go}. {go, $p[]} :- no.", "g(L0). {go. v(L0).}."),
    ("go, {a :- b}. go, {@r} :- {a, @r}, {a, c, @r}.", "{b.}. {b. c.}."),
    ("a(X), {X = 3}. a(X), {$n[X]} :- int($n) | b($n).", "b(3)."),
    ("a(3). a(X), R = 3 :- int(X) | no(R).", "a(3)."),
    ("go, a. go :- (a :- b).", "b."),
    ("{{a(X)}}, b(X). b(X), {{a(X)}} :- ok.", "ok."),
    ("{a(X)}, X = 3. {a(X)} :- int(X) | no.", "'='(3,L0). {a(L0).}."),
];

#[test]
fn each_program_gives_its_graph_which_reads_back() {
    for (source, expected) in PROGRAMS {
        for strategy in ENGINE.strategies {
            assert_eq!(output(source, strategy), *expected, "{source} under {strategy}");
        }
        assert_eq!(output(expected, ""), *expected);
    }
}

#[test]
fn floats_can_be_printed_whole() {
    assert_eq!(run(&ENGINE, &Program::new("x(1.0/.3.0)").set("floats", "exact")).output, "x(0.3333333333333333).\n");
}

#[test]
fn long_and_deep_terms_need_no_stack() {
    let list = format!("r([{}]).", vec!["1"; 100_000].join(","));
    assert_eq!(output(&list, ""), list);
    let deep = output("n(3000, z). n(N, X) :- N > 0, M = N - 1 | n(M, s(X)).", "");
    assert_eq!(output(&deep, "").matches("s(").count(), 3000);
    assert!(refusals(&ENGINE, &Program::new("f(".repeat(1001)))[0].contains("nested deeper"));
}

#[test]
fn bad_input_is_named_with_its_places() {
    for (source, start) in [
        ("a(X).", "1:3 The link X occurs only once"),
        ("a(X), b(X) :- c(X).", "1:3 1:9 1:17 The link X occurs 3 times"),
        ("{$p} :- $p, $p.", "1:2 1:9 1:13 $p may have free links"),
        ("a :- @r.", "1:6 @r is in neither"),
        ("a($x) :- b($x).", "1:3 In a head, $x"),
        ("a(X) :- foo(X) | b.", "1:9 There is no guard or function foo/1"),
        ("a(!H).", "1:3 Hyperlinks"),
        ("n = integer.set(1,3).", "1:5 Modules"),
        ("{module(m)}.", "1:2 Modules"),
        ("{$p} :- \\+($p=(a,$q)) | {$p}.", "1:9 Negative"),
        ("typedef t(X) {}", "1:1 Type definitions"),
        ("a(7 mod 4 mod 2).", "1:11 mod does not chain"),
        ("a（b）", "1:2 The character （"),
    ] {
        let refusals = refusals(&ENGINE, &Program::new(source));
        assert!(refusals[0].starts_with(start), "{source}: {refusals:?}");
    }
}
