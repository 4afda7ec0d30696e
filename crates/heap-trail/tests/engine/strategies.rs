use crate::*;
use cellstep_machine::Status;
use cellstep_testkit::{cases, counter};

fn example(name: &str, strategy: &str) -> Program {
    ENGINE.example(name).unwrap().program().strategy(strategy)
}

#[test]
fn every_case_passes_under_every_sound_strategy_and_gen2_trails_what_wam_does() {
    for case in cases(&ENGINE, "tests/cases") {
        let pushes = SOUND.map(|strategy| {
            let program = case.program.clone().strategy(strategy).set("goal", "main");
            let [roomy, tight] = [run(&program), run(&cramped(&program))];
            assert_eq!([&roomy.output, &tight.output], [&case.expected; 2], "{} under {strategy}", case.name);
            counter(&roomy, "trail_pushes")
        });
        assert_eq!(pushes[0], pushes[1], "{}", case.name);
    }
}

#[test]
fn a_lost_undo_names_the_binding_and_both_choice_points() {
    let fault = |name: &str, strategy| {
        let source = std::fs::read_to_string(format!("tests/cases/paper_{name}_reuses_generation.pl")).unwrap();
        complaints(&Program::new(source).strategy(strategy).set("goal", "main")).concat()
    };
    assert!(fault("cut", "gen1").starts_with("6:1 4:1 7:1 This binding needed trailing"));
    assert!(fault("trust", "gen2-printed").contains("alt/0 and the newest one, of pick/1, both got the number 3"));
    assert_eq!(fault("cut", "gen2-printed"), "");
}

#[test]
fn figure_1_dangles_only_on_a_global_stack() {
    assert_eq!(run(&example("figure-1", "wam")).outcome.status, Status::Fault);
    assert_eq!(run(&example("figure-1", "gen2")).output, "Kept = [a, b, c].\n");
}

#[test]
fn figure_2_costs_what_the_paper_says_and_a_word_for_each_result_variable() {
    let costs = |strategy| {
        let report = run(&example("figure-2", strategy));
        (counter(&report, "heap_words") - 6, counter(&report, "peak_trail_words"))
    };
    assert_eq!([costs("naive"), costs("wam"), costs("gen2")], [(12 + 2, 3 + 1), (6 + 1, 0), (12 + 2, 0)]);
}

#[test]
fn figure_3_trails_only_with_a_second_clause() {
    assert_eq!(["figure-3a", "figure-3b"].map(|name| counter(&run(&example(name, "gen2")), "trail_pushes")), [0, 1]);
}

#[test]
fn overflow_trails_old_slots_but_not_new_ones() {
    let pushes = |bits| counter(&run(&example("overflow", "gen2").set("generation-bits", bits)), "trail_pushes");
    assert_eq!([pushes("2"), pushes("32")], [2, 0]);
}

#[test]
fn processes_take_turns_and_undo_bindings_to_each_others_slots() {
    let source = "say(X) :- between(1, 2, N), write(X-N), yield, fail. ?- spawn(say(a)), spawn(say(b)).";
    assert_eq!(run(&cramped(&Program::new(source).strategy("concurrent"))).output, "a-1b-1a-2b-2\ntrue.\n");
    assert!(run(&example("two-processes", "concurrent")).output.starts_with("Box = box(_"));
    assert_eq!(run(&example("two-processes", "gen2")).outcome.status, Status::Failed);
}

#[test]
fn a_deterministic_loop_runs_in_constant_memory() {
    let source = "loop(0, _) :- !. loop(N, S) :- (next(N, M) -> true ; fail), setarg(1, S, f(M)), loop(M, S).
                  next(N, M) :- M is N - 1. ?- loop(200000, s(0)).";
    for strategy in SOUND {
        let report = run(&Program::new(source).strategy(strategy).set("heap-words", "1000"));
        assert_eq!(report.output, "true.\n");
        assert!(counter(&report, "heap_words") + counter(&report, "peak_trail_words") < 5000, "{strategy}");
    }
}
