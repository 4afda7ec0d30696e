//! Random programs, run compiled under each strategy and also interpreted from the database.

use crate::*;
use cellstep_testkit::{counter, seeded};
use proptest::prelude::*;

fn term() -> impl Strategy<Value = String> {
    let leaf =
        prop::sample::select(vec!["A", "B", "C", "D", "A", "B", "_", "a", "1", "2.5", "[]"]).prop_map(String::from);
    leaf.prop_recursive(2, 4, 2, |part| {
        prop_oneof![
            part.clone().prop_map(|a| format!("f({a})")),
            (part.clone(), part).prop_map(|(a, b)| format!("[{a}|{b}]"))
        ]
    })
}

/// A body that calls only the predicate `callee`, so that every program ends.
fn body(callee: &'static str) -> impl Strategy<Value = String> {
    let goal = (0..9, term(), term()).prop_map(move |(kind, a, b)| match kind {
        0 => "!".into(),
        1 | 2 => format!("{a} = {b}"),
        3 => format!("nonvar({a})"),
        4 => format!("copy_term({a}, {b})"),
        _ => format!("{callee}({a}, {b})"),
    });
    goal.prop_recursive(3, 8, 3, |part| {
        (0..8, part.clone(), part.clone(), part).prop_map(|(kind, a, b, c)| match kind {
            0 => format!("({a} ; {b})"),
            1 => format!("({a} -> {b} ; {c})"),
            2 => format!("({a} *-> {b} ; {c})"),
            3 => format!("(\\+ {a})"),
            _ => format!("({a}, {b})"),
        })
    })
}

pub fn predicate(name: &'static str, callee: &'static str) -> impl Strategy<Value = String> {
    let clause = (term(), term(), body(callee)).prop_map(move |(a, b, body)| format!("{name}({a}, {b}) :- {body}.\n"));
    prop::collection::vec(clause, 2..4).prop_map(|clauses| clauses.concat())
}

pub const MAIN: &str = "r(a, _). r(X, f(X)). r(_, _).
    main :- limit(40, p(X, Y)), numbervars(X-Y, 0, _), (acyclic_term(X-Y) -> print(X-Y) ; true), nl, fail. main.\n";

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn strategies_agree_and_gen2_trails_what_wam_does(p in predicate("p", "q"), q in predicate("q", "r")) {
        let program = |prefix: &str| Program::new(format!("{prefix}{MAIN}{p}{q}")).set("goal", "main");
        let interpreted = run(&program(":- dynamic p/2, q/2.\n")).output;
        for strategy in SOUND {
            prop_assert_eq!(&run(&cramped(&program("").strategy(strategy))).output, &interpreted, "{}", strategy);
        }
        let pushes = |strategy| counter(&run(&program("").strategy(strategy).set("heap-words", "8")), "trail_pushes");
        prop_assert_eq!(pushes("gen2"), pushes("wam"));
    }
}
