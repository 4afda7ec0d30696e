//! The bars of the atom lists tell the truth.

use crate::students_programs;
use cellstep_engine::Program;
use cellstep_graph_rewriting::ENGINE;
use cellstep_machine::{Argument, Position};
use cellstep_scene::{Lens, Node, Scene, Shape, Text, Tone};
use cellstep_testkit::{cases, indexed};
use std::ops::ControlFlow;

fn each_step(program: &Program, mut check: impl FnMut(&dyn cellstep_engine::Instant)) {
    indexed(&ENGINE, &Program { max_steps: 600, ..program.clone() }).scan(Position::Tick(0), &mut |instant| {
        check(instant);
        ControlFlow::Continue(())
    });
}

fn programs() -> Vec<Program> {
    let mut programs = students_programs(18);
    programs.extend(ENGINE.examples.iter().map(|example| example.program()));
    programs.extend(cases(&ENGINE, "tests/cases").into_iter().map(|case| case.program));
    programs
}

/// Each bar whose length is known, with that length.
fn bars(scene: &Scene) -> Vec<(&Node, u64)> {
    let length = |node: &Node| if let Text::Literal(text) = &node.slots[0].text { text.parse().ok() } else { None };
    scene.nodes().filter(|node| matches!(node.shape, Shape::Bar(_))).filter_map(|it| Some((it, length(it)?))).collect()
}

#[test]
fn the_chosen_list_is_never_longer_than_one_that_is_in_the_running() {
    let mut marks = 0;
    for program in programs() {
        each_step(&program, |instant| {
            let scene = instant.scene(&Lens::default());
            let bars = bars(&scene);
            let shortest = bars.iter().filter(|(bar, _)| bar.tone != Tone::Muted).map(|(_, length)| *length).min();
            for (_, length) in bars.iter().filter(|(bar, _)| [Tone::Read, Tone::Good, Tone::Fault].contains(&bar.tone))
            {
                assert_eq!(Some(*length), shortest, "step {} of {}", instant.clock().steps(), program.source);
                marks += 1;
            }
        });
    }
    assert!(marks > 1000);
}

#[test]
fn a_list_that_the_sentence_names_has_a_bar() {
    for program in programs() {
        each_step(&program, |instant| {
            let scene = instant.scene(&Lens::default());
            for (_, argument) in &instant.narrate(0).message.arguments {
                if let Argument::Name(name, id) = argument {
                    let is_shown = id.space != 'l' || scene.nodes().any(|node| node.id == *id);
                    assert!(is_shown, "{name} at step {} of {}", instant.clock().steps(), program.source);
                }
            }
        });
    }
}

#[test]
fn every_atom_is_in_a_bar_unless_lists_are_folded() {
    let mut folds = 0;
    for program in programs().iter().filter(|program| !program.source.contains('{')) {
        each_step(program, |instant| {
            let scene = instant.scene(&Lens::default());
            let is_folded = scene.nodes().any(|node| node.id.space == 'F');
            let atoms: u64 = bars(&scene).iter().map(|(_, length)| length).sum();
            assert!(is_folded || atoms == instant.level(), "step {} of {}", instant.clock().steps(), program.source);
            folds += usize::from(is_folded);
        });
    }
    assert!(folds > 0);
}
