//! The technique, and where its rivals go wrong.

use cellstep_engine::Program;
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::{Access, Position, Status};
use cellstep_testkit::{cases, counter, indexed, run, seeded};
use proptest::prelude::*;
use std::collections::BTreeMap;
use std::ops::ControlFlow;

#[test]
fn every_case_prints_what_it_should_under_every_strategy() {
    for case in cases(&ENGINE, "tests/cases") {
        for (strategy, allocator) in [("history", "first-fit"), ("index-array", "monotone"), ("realloc", "first-fit")] {
            let report = run(&ENGINE, &case.program.clone().strategy(strategy).set("allocator", allocator));
            if (&case.name[..], strategy) == ("ext_parameters", "realloc") {
                assert_eq!(report.outcome.status, Status::Fault);
                continue;
            }
            assert_eq!(
                (report.outcome.status, &report.output),
                (Status::Finished, &case.expected),
                "{} {strategy}",
                case.name
            );
            assert!(strategy == "realloc" || counter(&report, "elements_moved") == 0);
        }
    }
}

#[test]
fn each_fault_belongs_to_its_strategy_alone() {
    let status = |name, strategy, allocator| {
        run(&ENGINE, &ENGINE.example(name).unwrap().program().strategy(strategy).set("allocator", allocator))
            .outcome
            .status
    };
    assert_eq!(status("reused-block", "index-array", "first-fit"), Status::Fault);
    assert_eq!(status("reused-block", "index-array", "monotone"), Status::Finished);
    assert_eq!(status("reused-block", "history", "first-fit"), Status::Finished);
    assert_eq!(status("moved-element", "realloc", "first-fit"), Status::Fault);
    assert_eq!(status("moved-element", "history", "first-fit"), Status::Finished);
}

#[test]
fn a_subscript_may_extend_the_array_that_it_indexes() {
    let source = "var v: array[1<<9, 1<<9] of integer(1..2, 1..2);
        function f(n: integer): integer; begin extend(v, 1, n, 1, n); v[n, n] := n; f := n end;
        begin v[2, f(4)] := 24; v[f(5), f(7)] := 57; writeln(v[2, 4]:3, v[5, 7]:3, v[v[4, 4], f(9) - 5]:3) end.";
    for strategy in ENGINE.strategies {
        assert_eq!(run(&ENGINE, &Program::new(source).strategy(strategy)).output, " 24 57  4\n");
    }
}

#[test]
fn local_arrays_are_freed_by_a_return_and_by_a_goto() {
    let source = "label 1; type ea = array[1<<9, 1<<9] of integer; var v: ea(1..2, 1..2);
        procedure p(w: ea; n: integer); begin extend(w, 1, 9, 1, 9); if n = 1 then goto 1; if n > 1 then p(w, n - 1) end;
        begin p(v, 0); p(v, 3); 1: end.";
    for strategy in ENGINE.strategies {
        let report = run(&ENGINE, &Program::new(source).strategy(strategy));
        assert_eq!((counter(&report, "heap_words"), counter(&report, "array_words")), (0, 4 + 16 + 2 * 14));
    }
}

/// A program that makes random changes and then reads every element, with what a map says that it prints.
fn script(rank: usize, moves: &[(u8, u64)]) -> (String, String) {
    let (mut bounds, mut undo, mut values) = (vec![(0_i64, 1_i64); rank], Vec::new(), BTreeMap::<Vec<i64>, u64>::new());
    let list = |items: &[i64]| items.iter().map(i64::to_string).collect::<Vec<_>>().join(",");
    let (mut body, mut expected) = (String::new(), String::new());
    for &(kind, seed) in moves {
        match kind {
            0..=2 => {
                let k = seed as usize % rank;
                for _ in 0..=seed / 8 % 2 {
                    let (low, high) = bounds[k];
                    let wider = if seed / 16 % 2 == 0 { ((low - 1).max(-3), high) } else { (low, (high + 1).min(4)) };
                    undo.extend((wider != bounds[k]).then(|| bounds.clone()));
                    bounds[k] = wider;
                }
                body += &format!("extend(v,{});", list(&bounds.iter().flat_map(|b| [b.0, b.1]).collect::<Vec<_>>()));
            }
            3 if !undo.is_empty() => {
                bounds = undo.pop().unwrap();
                values.retain(|at, _| at.iter().zip(&bounds).all(|(i, b)| (b.0..=b.1).contains(i)));
                body += "shrink(v);";
            }
            4 => {
                body += &format!(
                    "if p[{0}] = nil then new(p[{0}]) else begin dispose(p[{0}]); p[{0}] := nil end;",
                    seed % 3
                )
            }
            _ => {
                let at: Vec<_> = bounds
                    .iter()
                    .zip(0..)
                    .map(|(b, k)| b.0 + (seed >> (8 * k) & 255) as i64 % (b.1 - b.0 + 1))
                    .collect();
                body += &format!("v[{}] := {};", list(&at), 1 + seed % 999);
                values.insert(at, 1 + seed % 999);
            }
        }
    }
    let reads: String = values.keys().map(|at| format!("write(v[{}]:4);", list(at))).collect();
    expected.extend(values.values().map(|value| format!("{value:4}")));
    let source = format!(
        "type ea = array[{}] of integer; block = array[1..5] of integer; var v: ea({}); p: array[0..2] of ^block;
         procedure show(v: ea); begin {reads} end; begin {body} {reads} show(v) end.",
        vec!["-3<<4"; rank].join(","),
        vec!["0..1"; rank].join(",")
    );
    (source, expected.repeat(2))
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn random_changes_agree_with_a_map_and_move_nothing(rank in 1..=4_usize, moves in prop::collection::vec((0..9_u8, any::<u64>()), 1..50)) {
        let (source, expected) = script(rank, &moves);
        for (strategy, allocator) in [("history", "first-fit"), ("index-array", "monotone"), ("realloc", "first-fit")] {
            prop_assert_eq!(&run(&ENGINE, &Program::new(&source).strategy(strategy).set("allocator", allocator)).output, &expected);
        }
        // Each value is read at the address where it was written, and no other step wrote there in between.
        let (mut written, mut read) = (BTreeMap::new(), Vec::new());
        indexed(&ENGINE, &Program::new(&source)).scan(Position::Tick(0), &mut |instant| {
            let text = instant.span().map_or("", |span| &source[span.within(&source)]);
            let is_in_main = instant.span().is_some_and(|span| span.start as usize > source.find("end; begin").unwrap());
            instant.touches(&mut |access, anchor| match access {
                _ if anchor.id.space != 'e' || !is_in_main => {}
                Access::Write => drop(written.insert(anchor.id, text)),
                Access::Read if instant.narrate(0).message.key == "say-load" && text.starts_with("v[") => {
                    read.push(written.get(&anchor.id) == Some(&text));
                }
                Access::Read => {}
            });
            ControlFlow::Continue(())
        });
        prop_assert_eq!(read, vec![true; expected.len() / 8]);
    }
}
