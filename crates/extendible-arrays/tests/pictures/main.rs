//! The pictures of programs that students would bring.

mod generator;
mod shapes;

use cellstep_extendible_arrays::ENGINE;
use cellstep_testkit::random_programs_conform;

#[test]
fn random_programs_are_drawn_well() {
    random_programs_conform(&ENGINE, 21, generator::program);
}
