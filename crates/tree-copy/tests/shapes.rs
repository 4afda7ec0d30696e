//! The original and its copy are drawn in the shape that the user wrote.

use cellstep_engine::Program;
use cellstep_machine::Position;
use cellstep_scene::Lens;
use cellstep_testkit::drawn;
use cellstep_tree_copy::ENGINE;

/// The top left corners of the named cells at the end of the run.
fn corners<const N: usize>(source: &str, lens: &Lens, names: [&str; N]) -> [(f64, f64); N] {
    let drawing = drawn(&ENGINE, &Program::new(source), Position::End, lens);
    names.map(|name| drawing.figures.iter().find(|it| it.name == name).expect(name).rect.origin().into())
}

#[test]
fn a_list_runs_to_the_right_and_a_nested_one_hangs_below_its_car() {
    let [a, b, nested, last] = corners("(x (y) z)", &Lens::default(), ["A", "B", "C", "D"]);
    assert!(a.0 < b.0 && b.0 < last.0 && a.1 == b.1 && b.1 == last.1);
    assert!(nested.0 == b.0 && nested.1 > b.1);
}

#[test]
fn an_improper_list_is_still_a_list() {
    let [a, b, c] = corners("(x y z . end)", &Lens::default(), ["A", "B", "C"]);
    assert!(a.1 == b.1 && b.1 == c.1);
}

#[test]
fn dotted_pairs_are_a_binary_tree_and_the_copy_has_its_shape() {
    let [a, b, c, root, car, cdr] = corners("((a . b) . (c . d))", &Lens::default(), ["A", "B", "C", "#1", "#2", "#3"]);
    assert!(b.0 < a.0 && a.0 < c.0 && a.1 < b.1 && b.1 == c.1);
    let from = |top: (f64, f64), below: (f64, f64)| (below.0 - top.0, below.1 - top.1);
    assert_eq!([from(root, car), from(root, cdr)], [from(a, b), from(a, c)]);
}

#[test]
fn by_address_the_free_cells_follow_the_copy() {
    let mut lens = Lens::default();
    lens.set_by_address(true);
    let cells = corners("((a . b) . c)", &lens, ["#1", "#2", "#3", "#4", "#5"]);
    assert!(cells.is_sorted_by_key(|(x, y)| (*y, *x)), "{cells:?}");
}
