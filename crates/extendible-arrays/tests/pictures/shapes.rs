//! Data is drawn in its own shape, and all of it is drawn or counted.

use crate::generator;
use cellstep_draw::{Drawing, Point, Size, draw_in};
use cellstep_engine::{Program, Sight, named};
use cellstep_extendible_arrays::ENGINE;
use cellstep_machine::Position;
use cellstep_messages::{Language, Translator};
use cellstep_scene::{Diagram, Lens, Text};
use cellstep_testkit::{cases, course_programs, indexed};
use std::ops::ControlFlow;

fn course(name: &str) -> Program {
    Program::new(std::fs::read_to_string(format!("tests/programs/{name}.pas")).unwrap())
}

fn diagram(program: &Program, step: u64, lens: &Lens) -> Diagram {
    indexed(&ENGINE, program).at(Position::Tick(step), |instant| instant.diagram(lens))
}

fn drawn(diagram: &Diagram) -> Drawing {
    draw_in(diagram, &Translator::new(Language::En, &[ENGINE.locales]), Size::new(1200.0, 600.0))
}

/// Each index variable, as `array:name=index`, in the order of the arrays.
fn indices(diagram: &Diagram) -> Vec<String> {
    let drawing = drawn(diagram);
    let describe = |pointer: &cellstep_scene::Pointer| {
        let heading = diagram.things().find(|thing| thing.node.id == pointer.target).unwrap();
        let text = |id| drawing.figure(id).unwrap().slots[0].text.clone();
        format!("{}:{}={}", text(heading.within.unwrap()), pointer.name, text(pointer.target))
    };
    diagram.pointers.iter().map(describe).collect()
}

#[test]
fn index_variables_stand_on_the_arrays_that_parameters_stand_for() {
    let expected = ["a, as x:i=3", "a, as x:k=3", "b, as y:k=3", "b, as y:j=1", "c, as z:i=3", "c, as z:j=1"];
    assert_eq!(indices(&diagram(&course("matrix"), 1116, &Lens::default())), expected);
}

/// The index variables when the program writes its first output.
fn indices_at_write(source: &str) -> Vec<String> {
    let mut found = Vec::new();
    indexed(&ENGINE, &Program::new(source)).scan(Position::Tick(0), &mut |instant| {
        if instant.output().is_empty() {
            return ControlFlow::Continue(());
        }
        found = indices(&instant.diagram(&Lens::default()));
        ControlFlow::Break(())
    });
    found
}

#[test]
fn index_variables_are_found_through_rows_schemas_records_and_with() {
    let row = "type row = array[1..3] of integer; var m: array[1..2] of row; i: integer;
        procedure p(var r: array[lo..hi: integer] of integer); var k: integer; begin k := 3; write(r[k]) end;
        begin i := 2; p(m[i]) end.";
    assert_eq!(indices_at_write(row), ["m:k=3"]);
    let with = "type stack = record top: integer; items: array[1..4] of integer end; var s: stack;
        procedure p(var t: stack); begin with t do begin top := 2; write(items[top + 1]) end end; begin p(s) end.";
    assert_eq!(indices_at_write(with), ["s.items:top=2"]);
    let word = "var w: packed array[1..5] of char; i: integer; begin w := 'level'; i := 4; write(w[i]) end.";
    assert_eq!(indices_at_write(word), ["w:i=4"]);
}

#[test]
fn a_callers_index_is_left_off_where_its_name_means_another_variable() {
    let source = |local: &str| {
        format!(
            "var a: array[1..3] of integer; i: integer; procedure p; var {local}: integer; begin write(1) end;
             begin i := 2; a[i] := 1; p end."
        )
    };
    assert_eq!(indices_at_write(&source("j")), ["a:i=2"]);
    assert_eq!(indices_at_write(&source("i")), [""; 0]);
}

/// The last picture of a program whose records have these pointer fields, and whose `make(k)` gives one with key `k`.
fn linked(fields: &str, body: &str, lens: &Lens) -> Drawing {
    let program = Program::new(format!(
        "type link = ^node; node = record key: integer; {fields}: link end; var p, q: link; i: integer;
         function make(k: integer): link; var r: link; begin new(r); r^.key := k; make := r end; begin {body} end."
    ));
    drawn(&indexed(&ENGINE, &program).at(Position::End, |instant| instant.diagram(lens)))
}

fn middle(drawing: &Drawing, key: usize) -> Point {
    drawing.figures.iter().find(|it| it.id.space == 'r' && it.slots[0].text == key.to_string()).unwrap().rect.center()
}

fn runs_to_the_right(drawing: &Drawing, keys: &[usize]) -> bool {
    keys.windows(2).map(|pair| middle(drawing, pair[1]) - middle(drawing, pair[0])).all(|by| by.x > 0.0 && by.y == 0.0)
}

#[test]
fn a_list_is_drawn_in_the_order_of_its_links_or_by_address() {
    let (body, mut lens) = ("for i := 4 downto 0 do begin q := make(i); q^.next := p; p := q end", Lens::default());
    assert!(runs_to_the_right(&linked("next", body, &lens), &[0, 1, 2, 3, 4]));
    lens.set_by_address(true);
    assert!(runs_to_the_right(&linked("next", body, &lens), &[4, 3, 2, 1, 0]));
    let freed = linked("next", "p := make(0); q := make(1); p^.next := make(2); dispose(q)", &lens);
    assert!(freed.figures.iter().any(|it| it.slots.first().is_some_and(|slot| slot.text == "3 free")));
}

#[test]
fn records_that_link_both_ways_are_a_list_whatever_their_fields_are_called() {
    let body = "p := make(0); for i := 1 to 2 do begin q := make(i); p^.b := q; q^.a := p; p := q end";
    assert!(runs_to_the_right(&linked("a, b", body, &Lens::default()), &[0, 1, 2]));
}

#[test]
fn a_tree_hangs_from_its_root() {
    let body = "q := make(3); p := make(2); p^.right := q; p^.left := make(1); q^.parent := p";
    let drawing = linked("parent, left, right", body, &Lens::default());
    let [left, root, right] = [1, 2, 3].map(|key| middle(&drawing, key));
    assert!(left.x < root.x && root.x < right.x && root.y < left.y && left.y == right.y);
}

#[test]
fn records_in_an_array_show_their_fields_and_pointers_in_one_have_arrows() {
    let students = diagram(&course("students"), 300, &Lens::default());
    for text in ["who", "age", "mark", "'Dario'", "22", "64"] {
        assert!(students.areas[0].things.iter().any(|it| it.node.slots[0].text == Text::from(text)), "{text}");
    }
    let graph = drawn(&diagram(&course("graph"), 520, &Lens::default()));
    assert_eq!(graph.wires.iter().filter(|wire| (wire.from.id.space, wire.to.id.space) == ('e', 'r')).count(), 5);
}

#[test]
fn every_partial_array_is_on_offer_with_all_its_elements() {
    indexed(&ENGINE, &course("grow2d")).scan(Position::Tick(0), &mut |instant| {
        let diagram = instant.diagram(&Lens::default());
        let extensions = instant.counters().iter().find(|it| it.0 == "extensions").unwrap().1;
        assert_eq!(diagram.nodes().filter(|node| node.id.space == 'b').count() as u64, extensions);
        let [grid, memory] = [0, 1].map(|at| diagram.areas[at].things.iter().map(|it| it.count).sum::<u64>());
        assert_eq!([grid, memory, diagram.areas[1].total], [diagram.areas[0].total; 3]);
        ControlFlow::Continue(())
    });
}

#[test]
fn a_long_list_is_counted_and_only_a_part_of_it_is_offered() {
    let source = "type link = ^node; node = record next: link end; var p, q: link; i: integer;
        begin for i := 1 to 50000 do begin new(q); q^.next := p; p := q end; p := p^.next; dispose(q) end.";
    let diagram =
        indexed(&ENGINE, &Program::new(source)).at(Position::End, |instant| instant.diagram(&Lens::default()));
    assert_eq!(diagram.areas[0].total, 49_999);
    assert!((100..300).contains(&diagram.areas[0].things.len()));
}

#[test]
fn all_that_a_sentence_names_is_on_offer_once() {
    let mut programs: Vec<_> = course_programs(&ENGINE).into_iter().map(|(_, program)| program).collect();
    programs.extend((0..7).map(generator::program).map(Program::new));
    programs.extend(cases(&ENGINE, "tests/cases").into_iter().map(|case| case.program));
    for program in programs {
        indexed(&ENGINE, &Program { max_steps: 500, ..program.clone() }).scan(Position::Tick(0), &mut |instant| {
            let sight = Sight::with_diagram(instant, 0, &Lens::default());
            for id in named(&sight.narration.message) {
                let count = sight.scene.nodes().filter(|node| node.id == id).count();
                assert_eq!(count, 1, "{id} at step {} of {}", sight.clock.steps(), program.source);
            }
            ControlFlow::Continue(())
        });
    }
}
