//! The pictures of programs that students would bring.

use crate::*;
use cellstep_draw::{Size, draw_in};
use cellstep_machine::Id;
use cellstep_messages::{Language, Translator};
use cellstep_scene::Lens;
use cellstep_testkit::{each_stop, lens_on, random_programs_conform};

#[test]
fn random_programs_are_drawn_well() {
    random_programs_conform(&ENGINE, 16, generated::program);
}

#[test]
fn a_list_stays_in_line_though_a_backtrack_is_about_to_give_it_another_tail() {
    let source = "e(a, b). e(a, c). e(c, d). p(X, X, [X]). p(X, Y, [X|P]) :- e(X, Z), p(Z, Y, P). ?- p(a, d, R).";
    let (words, mut tails) = (Translator::new(Language::En, &[ENGINE.locales]), Vec::new());
    each_stop(&ENGINE, &Program::new(source), 0, |instant| {
        let drawing = draw_in(&instant.diagram(&Lens::default()), &words, Size::new(900.0, 520.0));
        for wire in drawing.wires.iter().filter(|wire| wire.from == Id::new('h', 1).slot(1)) {
            let [from, to] = [wire.from.id, wire.to.id].map(|id| drawing.figure(id).unwrap().rect);
            assert!(from.y0 == to.y0 && from.x1 < to.x0, "step {}", instant.clock().steps());
            tails.push(wire.to.id);
        }
    });
    tails.dedup();
    assert_eq!(tails.len(), 2);
}

#[test]
fn generated_programs_differ_and_end_without_an_error() {
    let sources: std::collections::BTreeSet<_> = (0..64).map(generated::program).collect();
    assert!(sources.len() > 56);
    for source in sources {
        let program = Program { max_steps: 20_000, ..Program::new(&source) };
        let complaints = complaints(&program);
        assert!(complaints.iter().all(|it| it.ends_with("The goal failed.")), "{source}{complaints:?}");
    }
}

#[test]
fn a_goal_is_in_view_with_its_caller_however_long_their_arguments_are() {
    let source = "put(K, nil, t(nil, K-K, nil)).
        put(K, t(L, J-V, R), t(M, J-V, R)) :- K @< J, put(K, L, M).
        put(K, t(L, J-V, R), t(L, J-V, M)) :- K @> J, put(K, R, M).
        all([], T, T).
        all([K|Ks], T, V) :- put(K, T, U), all(Ks, U, V).
        ?- all([mina, ben, sora, ali, kai, yui], nil, Tree).";
    let (words, lens, mut called) = (Translator::new(Language::En, &[ENGINE.locales]), lens_on("both"), 0);
    each_stop(&ENGINE, &Program::new(source), proofs::GOAL, |instant| {
        let diagram = cellstep_engine::Sight::with_diagram(instant, proofs::GOAL, &lens).scene;
        let goal = instant.diagram(&lens).focus[0];
        let Some(caller) = diagram.links.iter().find(|link| link.to == goal).map(|link| link.from.id) else { return };
        for size in [Size::new(796.0, 447.0), Size::new(376.0, 457.0)] {
            let drawing = draw_in(&diagram, &words, size);
            assert!(drawing.figure(goal).and(drawing.figure(caller)).is_some(), "{:?} at {size}", instant.clock());
        }
        called += 1;
    });
    assert!(called > 40, "{called}");
}
