//! The language, and what is said of bad programs.

use cellstep_difference_lists::ENGINE;
use cellstep_engine::Program;
use cellstep_machine::Status;
use cellstep_testkit::{described, refusals, run};

/// `expected` is the output with `|` between lines, or the start of the error.
#[track_caller]
fn check(source: &str, expected: &str) {
    for strategy in ["history", "lazy", "copy"] {
        let program = Program::new(source).strategy(strategy);
        let error = match ENGINE.run(&program).map(|run| run.finish()) {
            Ok(report) if report.outcome.status == Status::Finished => {
                assert_eq!(report.output.trim_end().replace('\n', "|"), expected, "{strategy}");
                continue;
            }
            Ok(report) => described(&ENGINE, source, &report.outcome.diagnostics).remove(0),
            Err(_) => refusals(&ENGINE, &program).remove(0),
        };
        assert!(error.starts_with(expected) && expected.contains(':'), "{strategy}: {error}");
    }
}

#[test]
fn lists_are_immutable_however_they_are_shared() {
    check("(let ((x '(1))) (++ x x))", "(1 1)");
    check("(let ((x '(1)) (y '(2))) (begin (++ x y) (++ x y)))", "(1 2)");
    check("(let ((y '(2))) (begin (++ (++ '(1) y) '(3)) y))", "(2)");
    check("(let ((y '(2))) (let ((a (++ '(1) y))) (begin (++ y '(3)) a)))", "(1 2)");
    check("(let ((y '(3))) (let ((a (++ '(1) y)) (b (++ '(2) y))) (begin (++ a '(4)) b)))", "(2 3)");
    check("(let ((x '(1))) (let ((z (++ '(0) (++ x '(2))))) (begin x z)))", "(0 1 2)");
    check("(++ (++ '(1) ()) '(2))", "(1 2)");
    check("(let ((x '(1))) (cons x (++ x '(2))))", "((1) 1 2)");
    check("(let ((x '(1))) (let ((n (cons x ()))) (begin (++ x '(2)) n)))", "((1))");
    check("(let ((x '(1))) (++ x (cons x ())))", "(1 (1))");
    check("(let ((x '(1))) (++ (++ x '(2)) (begin x '(3))))", "(1 2 3)");
    check("(let ((f (lambda () '(1)))) (begin (++ (f) '(2)) (f)))", "(1)");
    check("(let ((f (lambda (y) (++ '(1) y)))) (begin (f '(2)) (f '(3))))", "(1 3)");
    check("(let ((f (lambda () (++ '(1) '(2))))) (begin (f) (f)))", "(1 2)");
    check("(list (car '((1 2))) (car '(a)) (car '((+ 1 2))))", "((1 2) a (+ 1 2))");
    check("(list (= '(1) '(1)) (= () ()) (= '(1 (2)) '(1 (3))) (!= '(1) '(1 2)))", "(true true false true)");
}

#[test]
fn the_authors_tokens_scopes_and_order() {
    check("\"abc\"", "abc");
    check("(begin (print \"a b\") (print \"c ; d\"))", "a b|c ; d|c ; d");
    check("(let ((x 1)) (begin (letrec ((x 2)) x) x))", "1");
    check("(letrec ((f (lambda () 1))) (list (= f f) (= f (lambda () 1)) (= 'a \"a\")))", "(true false false)");
    check("'(1a -5 -5a - #t #true)", "(1 a -5 -5a - true #true)");
    check("(list (+ 4611686018427387903 1) 4611686018427387904)", "(-4611686018427387904 -4611686018427387904)");
    check("(let ((x 1) (x 2)) x)", "1");
    check("(let ((x 1)) (letrec ((y x) (x (+ x 1))) (list x y)))", "(2 1)");
    check("(< (print 1) (print 2))", "2|1|true");
    check("(- (print 9) (print 1) (print 2))", "1|2|9|6");
    check("(let ((car (lambda (a b) b))) (list (car '(1)) (car 1 2)))", "(1 2)");
    check("(let ((list (lambda (a) a)) (and (lambda (a b) b)) (if (lambda () 3))) (and 1 (list (if))))", "3");
    check("(if #t 1 (if))", "1");
    check("((((lambda (a) (lambda (b) (let ((c 3)) (lambda (d) (list a b c d))))) 1) 2) 4)", "(1 2 3 4)");
}

#[test]
fn what_a_student_types_next() {
    check("; note\n(define x 2) (define (f n) (* n x)) (define x 3) (f -4)", "-12");
    check("(define (f n) (define (g) (+ k n)) (define k 1) (print n) (g)) (f 1)", "1|2");
    check(
        "(define (s n) (cond ((< n 0) 'minus) ((= n 0) 'zero) (else 'plus))) (list (s -1) (s 0) (s 1))",
        "(minus zero plus)",
    );
    check(
        "(list (and) (or) (and #t #f (car ())) (or #f #t (car ())) (and #t 1) (not #f))",
        "(true false false true 1 true)",
    );
    check(
        "(define (c a b) (list (< a b) (<= a b) (= a b) (!= a b) (>= a b) (> a b))) (print (c 1 2)) (print (c 2 2)) (c 3 2)",
        "(true true false true false false)|(false true true false true false)|(false false false true true true)",
    );
    check("(list (/ 7 2) (/ -7 2) (/ 100 5 2) (mod 7 3) (mod -7 3))", "(3 -3 10 1 2)");
    check(
        "(define (two f a b) (f a b)) (list (two ++ '(1) '(2)) (two - 5 1) (two list 1 2) car)",
        "((1 2) 4 (1 2) #<builtin car>)",
    );
    check("\u{feff}(+\u{3000}1\u{a0}2)", "3");
}

#[test]
fn errors_name_their_place() {
    check("\n (car '(1)", "2:2 This opening bracket is never closed");
    check("1)", "1:2 This closing bracket");
    check("(a ')", "1:4 This quote needs");
    check("(+ 1.5)", "1:5 A dot");
    check("(print “a”)", "1:8 The character “ (U+201C)");
    check("\"a", "1:1 This string");
    check("; nothing", "1:1 There is no program");
    check("(+ 1\n  nope)", "2:3 The name nope has no value");
    check("(print (car ()))", "1:8 The empty list has no car");
    check("(define (f a) a)\n(f 1 2)", "2:1 (lambda (a) ...) takes 1 argument, but was given 2");
    check("(cons 1)", "1:1 cons takes 2 arguments, but was given 1");
    check("(-)", "1:1 - takes at least 1 argument,");
    check("(if (+ 1 1) 2 3)", "1:5 A condition must be");
    check("(letrec ((a b) (b 1)) a)", "1:13 The name b has no value");
    check("(if 1 2 3)", "1:5 A condition must be");
    check("(if #t 2)", "1:1 This form should have the shape (if");
    check("(+ 1 (define x 1))", "1:6 A definition");
    check("(cons 1 2)", "1:1 This needs a list");
    check("(+ 'a 1)", "1:1 This needs integers");
    check("(mod 1 0)", "1:1 This divides by zero");
    check("(1 2)", "1:1 1 is called here");
    check("(cond (#f 1))", "1:1 No test");
}

#[test]
fn nesting_up_to_the_limit_fits_a_small_stack() {
    let nest = |open: &str, close: &str, depth| format!("{}1{}", open.repeat(depth), close.repeat(depth));
    let checks = move || {
        check(&nest("(+ 0 ", ")", 1000), "1");
        check(&nest("(let () ", ")", 999), "1");
        check(&nest("(begin ", ")", 1000), "1");
        check(&nest("(and #t ", ")", 1000), "1");
        check(&nest("(lambda () ", ")", 999), "(lambda () ...)");
        check(&nest("(define (f) ", ")", 999), "(lambda () ...)");
        check(&nest("(+ 0 ", ")", 1001), "1:5001 This is nested deeper");
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(checks).unwrap().join().unwrap();
}

#[test]
fn a_million_deep() {
    let source = "(define (up n) (if (= n 0) () (cons n (up (- n 1)))))
                  (define (nest n l) (if (= n 0) l (nest (- n 1) (list l))))
                  (list (= (up 1000000) (up 1000000)) (= (print (nest 1000000 ())) 0))";
    let output = run(&ENGINE, &Program::new(source)).output;
    assert_eq!(output, format!("{}{}\n(true false)\n", "(".repeat(1_000_001), ")".repeat(1_000_001)));
}

#[test]
fn nothing_runs_or_grows_for_ever() {
    let doubled = "(define (d n l) (if (= n 0) l (d (- n 1) (list l l))))";
    for source in
        ["(define (f) (f)) (f)".into(), format!("{doubled} (d 99 1)"), format!("{doubled} (= (d 99 1) (d 99 1))")]
    {
        let report = run(&ENGINE, &Program { max_steps: 100_000, ..Program::new(source) });
        assert_eq!((report.outcome.status, report.steps), (Status::Limit, 100_000));
    }
    let source = "(define (f a b c d e) (+ 1 (f a b c d e))) (f 1 2 3 4 5)";
    let report = run(&ENGINE, &Program::new(source));
    assert!(described(&ENGINE, source, &report.outcome.diagnostics)[0].contains("512 MiB"));
}
