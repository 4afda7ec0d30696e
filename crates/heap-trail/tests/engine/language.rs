use crate::*;

#[track_caller]
fn check(source: &str, expected: &str) {
    assert_eq!(run(&Program::new(source)).output, expected);
}

#[test]
fn a_query_shows_its_bindings_and_offers_the_next() {
    let program = Program::new("?- member(X-Y, [1-Z, 2-f(Z, 'A')]).");
    let first = run(&program);
    assert_eq!(first.output, "X = 1,\nY = Z.\n");
    let offer = first.outcome.offer.unwrap();
    let second = run(&program.set(offer.option, &offer.value));
    assert_eq!((second.output.as_str(), second.outcome.offer), ("X = 1,\nY = Z ;\nX = 2,\nY = f(Z, 'A').\n", None));
}

#[test]
fn a_program_replaces_the_library_without_breaking_it() {
    check(
        "append(_, _, mine). value(1, 2). ?- append(a, b, X), value(1, Y), setof(Z, member(Z, [b, a]), L).",
        "X = mine,\nY = 2,\nL = [a, b].\n",
    );
}

#[test]
fn directives_run_before_initializations() {
    check(":- initialization(write(b)). :- write(a).", "ab");
}

#[test]
fn integer_overflow_is_an_error() {
    check("?- catch(_ is 9223372036854775807 + 1, error(E, _), true).", "E = evaluation_error(int_overflow).\n");
}

#[test]
fn lists_and_recursion_go_a_million_deep() {
    let len = "len([], 0). len([_|T], N) :- len(T, M), N is M + 1.";
    check(&format!("{len} ?- numlist(1, 1000000, _L), copy_term(_L, _M), _L == _M, len(_M, N)."), "N = 1000000.\n");
}

#[test]
fn a_search_keeps_its_view_while_removed_clauses_are_purged() {
    let source = ":- dynamic n/1, c/1. n(1). n(2). n(3). c(0).
        churn :- between(1, 3000, _), retract(c(K)), M is K + 1, assertz(c(M)), fail. churn.
        ?- findall(X, (n(X), retractall(n(_)), churn), L), c(C).";
    check(source, "L = [1, 2, 3],\nC = 9000.\n");
}

#[test]
fn long_clauses_are_not_deep_ones() {
    let goals: String = (0..5000).map(|n| format!("X{} is X{n} + 1, ", n + 1)).collect();
    let sum = vec!["1"; 5000].join("+");
    check(&format!("p(X0, Y) :- {goals} Y is X5000 + {sum}. ?- p(0, Y)."), "Y = 10000.\n");
}
