//! What every engine must do.

use cellstep_engine::Program;
use cellstep_tree_copy::ENGINE;

#[test]
fn the_declaration_and_every_example_are_sound() {
    cellstep_testkit::conforms(&ENGINE);
}

#[test]
fn unusual_trees_are_drawn_cleanly() {
    for source in
        ["a", "(とても長い名前のアトムです <script> ())", "#random 24 3", "#random 300 5", "#left 40", "#list 40"]
    {
        for strategy in ENGINE.strategies {
            cellstep_testkit::looks_clean(&ENGINE, &Program::new(source).strategy(strategy));
        }
    }
}
