//! What every engine must do, and what this one's pictures must show.

use cellstep_engine::{Program, Sight};
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::{Access, Id, Position};
use cellstep_scene::{Lens, Panel, Text};
use cellstep_testkit::{cases, conforms, indexed, looks_clean, seeks_agree};
use std::ops::ControlFlow;

fn example(name: &str) -> Program {
    ENGINE.example(name).unwrap().program()
}

#[test]
fn the_declaration_and_every_example_are_sound() {
    conforms(&ENGINE);
}

#[test]
fn every_case_is_drawn_cleanly_and_can_be_sought() {
    for case in cases(&ENGINE, "tests/cases") {
        println!("{}", case.name);
        let program = Program { max_steps: 20_000, ..case.program };
        looks_clean(&ENGINE, &program);
        seeks_agree(&ENGINE, &program);
    }
}

#[test]
fn every_step_can_be_shown_up_to_an_error() {
    let source = "type r = record n: integer; s: set of 0..9 end; ea = array[0<<3, 0<<2, 0..1, -1<<1] of r;
        var v: ea(1..1, 1..1, #, 0..0); p: ^r;
        function f(w: ea): integer; begin shrink(w); w[1, 1, 0, 0].s := [2]; shrink(v); f := 1 end;
        begin new(p); extend(v, 0, 2, 0, 1, #, #, -1, 0); dispose(p); v[1, 1, f(v), 0].n := 5; v[2, 0, f(v), 0].n := 1 end.";
    for strategy in ENGINE.strategies {
        let program = Program::new(source).strategy(strategy);
        looks_clean(&ENGINE, &program);
        let mut run = indexed(&ENGINE, &program);
        assert_eq!(run.outcome().unwrap().diagnostics[0].message.key, "outside-bounds");
        run.scan(Position::Tick(0), &mut |instant| {
            let diagram = Sight::with_diagram(instant, 0, &Lens::default()).scene;
            let mut ids: Vec<_> = diagram.nodes().map(|node| node.id).collect();
            ids.sort();
            assert!(ids.windows(2).all(|pair| pair[0] != pair[1]));
            ControlFlow::Continue(())
        });
    }
}

#[test]
fn figure_3_works_out_the_address_as_the_paper_does() {
    let mut run = indexed(&ENGINE, &example("figure-3"));
    let diagram = run.at(Position::Stop { grain: 1, index: 9 }, |instant| instant.diagram(&Lens::default()));
    let callout = format!("{:?}", diagram.nodes().find(|node| node.id.space == 'a').unwrap().slots);
    assert!(callout.contains("v[5, 6]: max(h3, h5) = h5") && callout.contains("30 + 4 = 34"), "{callout}");
}

#[test]
fn the_assignments_compile_to_the_three_sequences_of_figure_8() {
    for (name, expected) in [
        ("figure-10a", "lao ldoi chki deci ixa ldoi chki deci ixa ldci stoi"),
        ("figure-10c", "lao ldoi lao cix ixa ldoi lao cix ixa eix ldci stoi"),
        ("figure-10e", "loda inda ldoi loda indi cix ixa ldoi loda indi cix ixa eix ldci stoi"),
    ] {
        let mut names = Vec::new();
        indexed(&ENGINE, &example(name)).scan(Position::Tick(0), &mut |instant| {
            let Panel::Listing(_, lines) = &Sight::of(instant, 0, &Lens::default()).panels[0] else { panic!() };
            if let Some(Text::Literal(line)) = lines.iter().find(|line| line.current).map(|line| &line.text) {
                names.push(line.split_whitespace().nth(1).unwrap().to_owned());
            }
            if names.last().is_some_and(|name| name == "stoi") {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        });
        assert!(names.join(" ").ends_with(expected), "{names:?}");
    }
}

#[test]
fn an_element_is_written_by_its_extension_and_by_each_store() {
    let (mut run, mut steps) = (indexed(&ENGINE, &example("figure-3")), Vec::new());
    let diagram = run.at(Position::Tick(37), |instant| instant.diagram(&Lens::default()));
    let element = diagram.nodes().find(|node| node.id.space == 'e' && node.slots[0].text == "56".into()).unwrap().id;
    run.scan(Position::Tick(0), &mut |instant| {
        instant.touches(&mut |access, anchor| {
            steps.extend((access == Access::Write && anchor.id == element).then_some(instant.clock().steps()));
        });
        ControlFlow::Continue(())
    });
    assert_eq!((steps.len(), &steps[..2]), (3, &[18, 37][..]));
}

#[test]
fn a_pinned_element_stays_in_view() {
    let (mut run, element) = (indexed(&ENGINE, &example("figure-10d")), Id::new('e', 40));
    let mut shows =
        |lens| run.at(Position::End, |instant| instant.diagram(&lens)).nodes().any(|node| node.id == element);
    assert!(!shows(Lens::default()));
    assert!(shows(Lens { pinned: vec![element], ..Lens::default() }));
}
