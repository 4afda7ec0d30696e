//! Fused instructions leave the machine as the plain ones do.
//!
//! A scan that visits every event runs no fused instruction. Indexing, seeking and an unwatched run use all they can.

use cellstep_engine::{Program, Sight};
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::Position;
use cellstep_scene::Lens;
use cellstep_testkit::{cases, indexed, run};
use std::ops::ControlFlow;

/// Compares the clock and the counters at every sample, and all that is shown at about `sights` steps.
fn agree(program: &Program, sights: u64) {
    let (mut timeline, lens) = (indexed(&ENGINE, program), Lens::default());
    let (end, samples) = (timeline.reach(), timeline.samples().to_vec());
    let (mut plain, mut seen, mut marks, mut output) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let stride = (end.tick / sights) | 1;
    timeline.scan(Position::Tick(0), &mut |instant| {
        let clock = instant.clock();
        plain.push((clock, instant.counters()));
        marks.push(instant.mark().map_or(0, |mark| 1 << mark));
        if clock.tick % stride == 0 || clock == end {
            seen.push(Sight::of(instant, 0, &lens));
            output = instant.output().to_vec();
        }
        ControlFlow::Continue(())
    });
    for pair in samples.windows(2) {
        let (from, tick) = (pair[0].clock.tick as usize, pair[1].clock.tick as usize);
        assert_eq!(pair[1].counters, plain[tick].1.iter().map(|counter| counter.1).collect::<Vec<_>>());
        assert_eq!(pair[1].marks, marks[from + 1..=tick].iter().fold(0, |all, mark| all | mark));
        assert!(pair[1].clock == plain[tick].0 || tick as u64 == end.tick, "{}", program.source);
    }
    for sight in seen.iter().rev() {
        let sought = timeline.at(Position::Tick(sight.clock.tick), |instant| Sight::of(instant, 0, &lens));
        assert!(&sought == sight, "tick {} of {}", sight.clock.tick, program.source);
    }
    let report = run(&ENGINE, program);
    assert_eq!((report.steps, &report.counters), (end.steps(), &plain[end.tick as usize].1), "{}", program.source);
    assert_eq!((report.output, Some(&report.outcome)), (String::from_utf8_lossy(&output).into(), timeline.outcome()));
}

#[test]
fn on_every_case_example_and_workload() {
    let mut programs: Vec<_> = cases(&ENGINE, "tests/cases").into_iter().map(|case| case.program).collect();
    programs.extend(ENGINE.examples.iter().map(|example| example.program()));
    for (name, large, small) in [("sieve", "200000", "40"), ("matrix", "200", "6"), ("queens", "11", "5")] {
        let source = std::fs::read_to_string(format!("workloads/{name}.pas")).unwrap();
        programs.push(Program::new(source.replace(large, small)));
    }
    for program in programs {
        let strategies = if program.source.contains("extend") { ENGINE.strategies } else { &ENGINE.strategies[..1] };
        for strategy in strategies {
            agree(&Program { max_steps: 30_000, ..program.clone().strategy(strategy) }, 60);
        }
    }
}

#[test]
fn at_every_step_up_to_an_error() {
    for body in [
        "for i := 1 to 4 do a[i, 2] := i",
        "for i := 1 to 4 do j := j + a[2, i] * a[i, 1]",
        "for i := 3 downto 0 do if a[1, i] = 0 then j := j + 1",
        "for i := 1 to 6 do begin v[i, 3] := i; v[2, i] := v[i, 3] + a[1, 1] end",
        "for i := 3 downto -2 do v[i, i] := i",
        "for i := 1 to 6 do u[i] := u[i - 1] + 1",
        "shrink(v); for i := 1 to 4 do v[1, i] := i",
        "j := maxint - 3; for i := 1 to 5 do j := j + 1",
        "j := maxint - 3; for i := 1 to 5 do a[1, 1] := j + i",
        "for i := 2 downto 0 do j := f(f(6) div i)",
        "for i := 1 to 3 do begin new(p); p^ := f(i); dispose(p) end; j := p^ + 1",
        "for i := 1 to 3 do g(v, v, i + 2)",
    ] {
        let source = format!(
            "type ea = array[-2<<6, 0<<6] of integer;
             var a: array[1..3, 1..3] of integer; v: ea(1..2, 1..2); u: array[0<<9] of integer(1..2);
               i, j: integer; p: ^integer;
             function f(n: integer): integer; begin if n < 5 then f := n else f := 1 + f(n - 1) end;
             procedure g(var x: ea; y: ea; n: integer); begin y[n, 1] := n; x[1, n] := y[n, 1] + y[1, n - 1] end;
             begin extend(v, 0, 3, 0, 3); extend(u, 0, 4); extend(v, #, 4, #, 4); {body} end."
        );
        let program = Program::new(source);
        assert!(!run(&ENGINE, &program).outcome.diagnostics.is_empty(), "{body}");
        agree(&program, u64::MAX);
    }
}

#[test]
fn on_programs_with_a_word_changed() {
    for case in cases(&ENGINE, "tests/cases") {
        let words: Vec<_> = case.program.source.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
        for at in (0..words.len()).filter(|at| words[*at].starts_with(|c: char| c.is_ascii_digit())).step_by(2) {
            let source = [&words[..at], &["3"], &words[at..]].concat().concat();
            let program = Program { source, max_steps: 4000, ..case.program.clone() };
            if ENGINE.run(&program).is_ok() {
                agree(&program, 2);
            }
        }
    }
}
