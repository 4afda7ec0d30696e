//! The pictures of programs that students would bring.

mod generator;
mod shapes;

use cellstep_extendible_arrays::ENGINE;
use cellstep_testkit::random_programs_conform;

#[test]
fn random_programs_are_drawn_well() {
    random_programs_conform(&ENGINE, 21, generator::program);
}

#[test]
fn generated_programs_finish() {
    for source in (0..140).map(generator::program) {
        let report = cellstep_testkit::run(
            &ENGINE,
            &cellstep_engine::Program { max_steps: 20_000, ..cellstep_engine::Program::new(&source) },
        );
        assert_eq!(report.outcome.status.name(), "finished", "{source}");
    }
}
