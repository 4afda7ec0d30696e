//! The pictures of programs that students would bring.

use crate::{each_step, generator, programs};
use cellstep_draw::{Drawing, Point};
use cellstep_engine::{Program, Sight, named};
use cellstep_graph_rewriting::ENGINE;
use cellstep_machine::{Id, Position};
use cellstep_scene::{Diagram, Lens, Text};
use cellstep_testkit::{course_programs, random_programs_conform};

#[test]
fn random_programs_are_drawn_well() {
    random_programs_conform(&ENGINE, 18, generator::program);
}

/// The graph's atoms and membranes, with their names and places, and its links.
type Skeleton = (Vec<(Id, Option<Text>, Option<Id>)>, Vec<(Id, Id)>);

fn skeleton(diagram: &Diagram) -> Skeleton {
    let name = |id: Id, text: &Text| (id.space == 'a').then(|| text.clone());
    let things =
        diagram.areas[0].things.iter().map(|it| (it.node.id, name(it.node.id, &it.node.slots[0].text), it.within));
    let links = diagram.links.iter().filter(|link| link.to.space == 'a');
    (things.collect(), links.map(|link| (link.from.id, link.to)).collect())
}

/// A context that is copied, moved or dropped is there for a while as well.
#[test]
fn a_rewrite_shows_the_graph_before_it_and_then_the_graph_after_it() {
    let mut rewrites = 0;
    for program in
        programs().iter().filter(|it| !["ground", "[]}", "$q", ":- $p"].iter().any(|text| it.source.contains(text)))
    {
        let mut seen: Vec<Skeleton> = Vec::new();
        each_step(program, |instant| {
            seen.push(skeleton(&instant.diagram(&Lens::default())));
            if instant.mark() == Some(0) {
                seen.dedup();
                assert!(seen.len() <= 2, "step {} of {}", instant.clock().steps(), program.source);
                seen.drain(..seen.len() - 1);
                rewrites += 1;
            }
        });
    }
    assert!(rewrites > 200);
}

#[test]
fn every_atom_of_a_small_graph_is_on_offer_and_so_is_all_that_is_named() {
    for program in programs() {
        each_step(&program, |instant| {
            let (sight, step) = (Sight::with_diagram(instant, 0, &Lens::default()), instant.clock().steps());
            let graph = &sight.scene.areas[0];
            let count =
                |space| graph.things.iter().filter(|it| it.node.id.space == space).map(|it| it.count).sum::<u64>();
            if instant.level() <= 200 {
                assert_eq!(
                    (count('a'), count('a') + count('m')),
                    (instant.level(), graph.total),
                    "{step} {}",
                    program.source
                );
            }
            for id in named(&sight.narration.message) {
                assert!(sight.scene.nodes().any(|node| node.id == id), "{id} at step {step} of {}", program.source);
            }
        });
    }
}

fn drawn(program: &Program, position: Position) -> Drawing {
    cellstep_testkit::drawn(&ENGINE, program, position, &Lens::default())
}

/// The middles of the graph's atoms that have one of these names, by address.
fn middles(drawing: &Drawing, names: &[&str]) -> Vec<Point> {
    let atoms = drawing.figures.iter().filter(|it| it.id.space == 'a' && names.contains(&&it.slots[0].text[..]));
    atoms.map(|it| it.rect.center()).collect()
}

#[test]
fn a_list_runs_to_the_right_in_its_own_order() {
    let drawing = drawn(&ENGINE.example("sort").unwrap().program(), Position::End);
    let numbers = ["1", "2", "3", "4", "5"].map(|name| middles(&drawing, &[name])[0]);
    assert!(numbers.windows(2).all(|pair| pair[0].x < pair[1].x && pair[0].y == pair[1].y), "{numbers:?}");
}

#[test]
fn a_grid_is_a_grid_and_burning_moves_nothing() {
    let (_, program) = course_programs(&ENGINE).into_iter().find(|(name, _)| name == "grid.lmn").unwrap();
    let [before, after] = [Position::Tick(0), Position::End].map(|position| {
        let mut cells: Vec<_> = middles(&drawn(&program, position), &["fire", "tree"])
            .iter()
            .map(|it| (it.y as i64, it.x as i64))
            .collect();
        cells.sort_unstable();
        cells
    });
    assert!((0..9).all(|at| before[at] == (before[at / 3 * 3].0, before[at % 3].1)), "{before:?}");
    assert_eq!(before, after);
}

#[test]
fn a_ring_is_a_ring() {
    for (count, source) in [
        (6, "n(A, B, 1), n(B, C, 2), n(C, D, 3), n(D, E, 4), n(E, F, 5), n(F, A, 6)."),
        (4, "n(A, B, 1), n(B, C, 2), n(C, D, 3), n(D, A, 4)."),
        // It can also be read as a term.
        (5, "n(A, B, 0), n(B, C), n(C, D), n(D, E), n(E, A)."),
    ] {
        let atoms = middles(&drawn(&Program::new(source), Position::Tick(0)), &["n"]);
        let middle = atoms.iter().fold(Point::ZERO, |sum, it| sum + it.to_vec2() / f64::from(count));
        let radius = atoms[0].distance(middle);
        assert!(radius > 40.0 && atoms.iter().all(|it| (it.distance(middle) - radius).abs() < 2.0), "{atoms:?}");
    }
}
