//! The bars of the atom lists tell the truth.

use crate::{each_step, programs};
use cellstep_engine::Program;
use cellstep_graph_rewriting::ENGINE;
use cellstep_machine::Position;
use cellstep_scene::{Diagram, Lens, Node, Shape, Text, Tone};
use cellstep_testkit::indexed;

/// Each bar whose length is known, with that length.
fn bars(diagram: &Diagram) -> Vec<(&Node, u64)> {
    let length = |node: &Node| if let Text::Literal(text) = &node.slots[0].text { text.parse().ok() } else { None };
    diagram
        .nodes()
        .filter(|node| matches!(node.shape, Shape::Bar(_)))
        .filter_map(|it| Some((it, length(it)?)))
        .collect()
}

#[test]
fn the_chosen_list_is_never_longer_than_one_that_is_in_the_running() {
    let mut marks = 0;
    for program in programs() {
        each_step(&program, |instant| {
            let diagram = instant.diagram(&Lens::default());
            let bars = bars(&diagram);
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
fn every_atom_is_in_a_bar() {
    for program in programs().iter().filter(|program| !program.source.contains('{')) {
        each_step(program, |instant| {
            let atoms: u64 = bars(&instant.diagram(&Lens::default())).iter().map(|(_, length)| length).sum();
            assert_eq!(atoms, instant.level(), "step {} of {}", instant.clock().steps(), program.source);
        });
    }
}

#[test]
fn lists_past_those_on_offer_are_counted() {
    let program = Program::new((0..300).map(|number| format!("a{number}. ")).collect::<String>());
    let diagram = indexed(&ENGINE, &program).at(Position::End, |instant| instant.diagram(&Lens::default()));
    assert!(bars(&diagram).len() < 100);
    assert_eq!((diagram.areas[0].total, diagram.areas[1].total), (300, 300));
}
