//! The pictures of programs that students would bring.

use cellstep_difference_lists::ENGINE;
use cellstep_engine::Program;
use cellstep_machine::Position;
use cellstep_scene::Lens;
use cellstep_testkit::{drawn, random_programs_conform};
use fastrand::Rng;

const LIBRARY: &str = "
(define (map f xs) (if (null? xs) '() (cons (f (car xs)) (map f (cdr xs)))))
(define (reverse xs) (if (null? xs) '() (++ (reverse (cdr xs)) (list (car xs)))))
(define (onto xs acc) (if (null? xs) acc (onto (cdr xs) (cons (car xs) acc))))
(define (tails xs) (if (null? xs) '() (cons xs (tails (cdr xs)))))
(define (zip xs ys) (cond ((null? xs) '()) ((null? ys) '()) (else (cons (list (car xs) (car ys)) (zip (cdr xs) (cdr ys))))))
";

fn datum(random: &mut Rng, depth: u32) -> String {
    let element = |_| match random.u32(..10) {
        0..2 if depth > 0 => datum(random, depth - 1),
        0..7 => random.u32(..120).to_string(),
        _ => ["a", "pear", "wednesday", "x"][random.usize(..4)].into(),
    };
    let length = 1 + depth as usize * 2;
    format!("({})", (0..=length).map(element).collect::<Vec<_>>().join(" "))
}

/// A few lists, each made from those before it.
fn program(seed: u64) -> String {
    let mut random = Rng::with_seed(seed);
    let depth = random.u32(1..3);
    let mut source = format!("{LIBRARY}(define list0 '{})\n", datum(&mut random, depth));
    for number in 1..random.usize(3..6) {
        let [a, b] = [(); 2].map(|()| format!("list{}", random.usize(..number)));
        let value = match random.u32(..8) {
            0 => format!("(map (lambda (x) (list x)) {a})"),
            1 => format!("(reverse {a})"),
            2 => format!("(onto {a} {b})"),
            3 => format!("(tails {a})"),
            4 => format!("(zip {a} {b})"),
            5 => format!("(++ {a} {b})"),
            _ => format!("(++ {a} '{})", datum(&mut random, 0)),
        };
        source += &format!("(define list{number} {value})\n(print list{})\n", random.usize(..=number));
    }
    source
}

#[test]
fn random_programs_are_drawn_well() {
    random_programs_conform(&ENGINE, 12, program);
}

#[test]
fn a_variable_that_looks_like_a_version_shares_its_name_with_no_other_node() {
    let program = Program::new("(define v1 (list 1)) (define v2 (++ v1 (list 2)))");
    let drawing = drawn(&ENGINE, &program, Position::End, &Lens::default());
    let nodes = drawing.figures.iter().filter(|it| it.id.space == 'v');
    let mut names: Vec<_> = nodes.map(|it| &it.slots[0].text[..]).collect();
    names.sort_unstable();
    assert_eq!(names, ["#2", "v1", "v2"]);
}
