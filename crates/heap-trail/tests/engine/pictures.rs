//! The pictures of programs that students would bring.

use crate::*;
use cellstep_testkit::{course_programs_conform, random_programs_conform};

#[test]
fn course_programs_are_drawn_well() {
    course_programs_conform(&ENGINE);
}

#[test]
fn random_programs_are_drawn_well() {
    random_programs_conform(&ENGINE, 16, generated::program);
}
