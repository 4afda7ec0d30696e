//! What every engine must do, and what this one's pictures must show.

use cellstep_difference_lists::ENGINE;
use cellstep_engine::{Program, Sight};
use cellstep_machine::{Access, Id, Position};
use cellstep_scene::Lens;
use cellstep_testkit::{cases, conforms, indexed, looks_clean, seeks_agree};
use std::ops::ControlFlow;

#[test]
fn the_declaration_and_every_example_are_sound() {
    conforms(&ENGINE);
}

#[test]
fn unusual_programs_are_drawn_cleanly_and_can_be_sought() {
    for source in [
        "(define とても長い名前のリストです '(\"<script>\" (a (b)) ())) (car (cdr (cdr (cdr とても長い名前のリストです))))",
        "(define (f q n) (if (= n 0) q (f (++ (cdr q) (list n)) (- n 1)))) (f (cons 1 (cons 2 ())) 3000)",
        include_str!("cases/nested_lists.lisp"),
        include_str!("cases/history_tree.lisp"),
    ] {
        for strategy in ["history", "copy"] {
            looks_clean(&ENGINE, &Program::new(source).strategy(strategy));
            seeks_agree(&ENGINE, &Program::new(source).strategy(strategy));
        }
    }
}

#[test]
fn a_history_node_points_out_its_list_even_when_another_is_current() {
    let mut run = indexed(&ENGINE, &ENGINE.examples[0].program());
    let scene = run.at(Position::End, |instant| Sight::of(instant, 0, &Lens::default())).scene;
    let z = scene.nodes().find(|node| node.id.space == 'v' && node.slots[0].text == "z".into()).unwrap();
    assert_eq!(z.kin, [1, 2, 3, 7, 8, 9].map(|cell| Id::new('c', cell)));
    assert!(format!("{:?}", z.hint).contains("(1 2 3 7 8 9)"));
}

#[test]
fn a_pinned_cell_stays_in_view() {
    let program = Program::new("(define (f n l) (if (= n 0) l (f (- n 1) (cons n l)))) (car (f 500 ()))");
    let mut run = indexed(&ENGINE, &program);
    let cell = Id::new('c', 250);
    let mut shows = |lens| run.at(Position::End, |instant| instant.scene(&lens)).nodes().any(|node| node.id == cell);
    assert!(!shows(Lens::default()));
    assert!(shows(Lens { pinned: vec![cell], ..Lens::default() }));
}

#[test]
fn every_step_shows_a_cell_that_it_touches_even_in_a_run_that_fails() {
    let failing = "(define x '(1 2)) (define y (++ x '(3)))
        (define (f q n) (if (= n 0) (car ()) (f (++ (cdr q) (list n n)) (- n 1)))) (f (++ x x) 1100)";
    let programs = cases(&ENGINE, "tests/cases").into_iter().map(|case| (case.program, false));
    // The failing run is watched after its first collection, up to its error.
    for (program, is_late) in programs.chain([(Program::new(failing), true)]) {
        for strategy in ENGINE.strategies {
            let mut run = indexed(&ENGINE, &program.clone().strategy(strategy));
            let from = if is_late { run.reach().tick - 200 } else { 0 };
            run.scan(Position::Tick(from), &mut |instant| {
                let (scene, mut cells) = (Sight::of(instant, 0, &Lens::default()).scene, Vec::new());
                instant.touches(&mut |_, anchor| cells.extend(Some(anchor.id).filter(|id| id.space == 'c')));
                assert!(cells.first().is_none_or(|cell| scene.nodes().any(|node| node.id == *cell)));
                if instant.clock().tick < from + 200 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            });
        }
    }
}

#[test]
fn each_swing_of_a_cdr_is_reported_as_a_write() {
    let (mut run, mut steps) = (indexed(&ENGINE, &ENGINE.examples[0].program()), Vec::new());
    run.scan(Position::Tick(0), &mut |instant| {
        instant.touches(&mut |access, anchor| {
            if access == Access::Write && anchor.overlaps(Id::new('c', 3).slot(1)) {
                steps.push(instant.clock().steps());
            }
        });
        ControlFlow::Continue(())
    });
    // Made; written for y; undone and written for z; undone and redone for w.
    assert_eq!(steps[..6], [1, 6, 13, 14, 22, 23]);
}
