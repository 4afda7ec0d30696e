//! The pictures of programs that students would bring.

mod generator;
mod shapes;

use cellstep_extendible_arrays::ENGINE;
use cellstep_testkit::{course_programs_conform, random_programs_conform};

#[test]
fn course_programs_are_drawn_well() {
    course_programs_conform(&ENGINE);
}

#[test]
fn random_programs_are_drawn_well() {
    random_programs_conform(&ENGINE, 21, generator::program);
}
