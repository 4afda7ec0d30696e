//! The goal grain passes the ports that SWI-Prolog 9.0.4's tracer does. Its traces are of the program's own predicates,
//! with `optimise_unify` off, and with `_` for every variable.

use crate::proofs::{GOAL, each_stop, text_of};
use crate::*;
use cellstep_machine::Argument;
use cellstep_testkit::lens_on;

fn without_names(goal: &str) -> String {
    let mut out = String::new();
    for word in goal.split_inclusive(|it: char| !it.is_alphanumeric() && !"_′″‴".contains(it)) {
        let is_variable = word.starts_with(|it: char| it.is_uppercase() || it == '_');
        out += &if is_variable {
            "_".to_owned() + word.trim_start_matches(|it: char| it.is_alphanumeric() || "_′″‴".contains(it))
        } else {
            word.into()
        };
    }
    out.replace(' ', "")
}

fn ports(program: &Program) -> Vec<String> {
    let mut ports = Vec::new();
    each_stop(program, |instant| {
        let message = instant.narrate(GOAL).message;
        let Some(port @ ("call" | "exit" | "fail" | "redo")) = message.key.strip_prefix("goal-") else { return };
        let Some((_, Argument::Name(_, id))) = message.arguments.iter().find(|(name, _)| *name == "goal") else {
            panic!()
        };
        ports.push(format!("{port} {}", without_names(text_of(&instant.diagram(&lens_on("program")), *id))));
    });
    ports
}

/// SWI-Prolog indexes on more than the first argument, so it may have no choice point where we find no clause.
fn without_idle_redos(ports: &[String]) -> Vec<String> {
    let (mut kept, mut rest) = (Vec::new(), ports);
    while let [port, others @ ..] = rest {
        let goal = port.strip_prefix("redo ");
        let is_idle = goal.is_some() && others.first().and_then(|next| next.strip_prefix("fail ")) == goal;
        kept.extend((!is_idle).then(|| port.clone()));
        rest = &others[usize::from(is_idle)..];
    }
    kept
}

#[test]
fn the_ports_are_those_of_swi_prologs_tracer() {
    let own = cellstep_testkit::cases(&ENGINE, "tests/ports")
        .into_iter()
        .map(|case| (case.name, case.program, case.expected));
    let course = cellstep_testkit::course_programs(&ENGINE).into_iter().filter_map(|(name, program)| {
        let expected = std::fs::read_to_string(format!("tests/programs/{}", name.replace(".pl", ".ports"))).ok()?;
        Some((name, program, expected))
    });
    let mut count = 0;
    for (name, program, expected) in own.chain(course) {
        let (ours, theirs): (_, Vec<_>) = (ports(&program), expected.lines().map(String::from).collect());
        println!("{name}: {} ports, and {} in SWI-Prolog; the same: {}", ours.len(), theirs.len(), ours == theirs);
        assert_eq!(without_idle_redos(&ours), without_idle_redos(&theirs), "{name}");
        count += 1;
    }
    assert_eq!(count, 9);
}

#[test]
fn a_deep_generator_passes_ports_in_step_with_its_work_and_a_deep_recursion_passes_every_exit() {
    let from = "from(N, N). from(N, M) :- K is N + 1, from(K, M).";
    let stops = |n: u32| {
        cellstep_testkit::indexed(&ENGINE, &Program::new(format!("{from} ?- from(0, X), X >= {n}."))).reach().stops
            [GOAL]
    };
    assert!(stops(10_000) < 11 * stops(1_000));
    let last = ports(&Program::new(format!("{from} ?- from(0, X), X >= 40.")));
    assert!(last.ends_with(&["exit from(40,40)".into(), "exit from(0,40)".into()]), "{:?}", &last[last.len() - 3..]);

    let down = ports(&Program::new("down(N) :- N =:= 0, !. down(N) :- M is N - 1, down(M). ?- down(100)."));
    assert_eq!(down.iter().filter(|port| port.starts_with("exit")).count(), 101);
}
