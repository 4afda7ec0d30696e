//! The pictures of programs that students would bring.

use crate::*;
use cellstep_testkit::random_programs_conform;

#[test]
fn random_programs_are_drawn_well() {
    random_programs_conform(&ENGINE, 16, generated::program);
}
