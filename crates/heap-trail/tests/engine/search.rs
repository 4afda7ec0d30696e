//! The search tree and the choice points name the clauses that really run.

use crate::*;
use cellstep_machine::Position;
use cellstep_scene::{Diagram, Lens, Slot, Tone};
use cellstep_testkit::indexed;
use std::ops::ControlFlow;

fn alternatives(diagram: &Diagram) -> impl Iterator<Item = &Slot> {
    diagram.nodes().filter(|node| node.id.space == 'b').flat_map(|node| &node.slots)
}

/// The search tree at each TRY, RETRY and TRUST. The current alternative is in brackets.
fn trees(source: &str) -> Vec<String> {
    let mut trees = Vec::new();
    indexed(&ENGINE, &Program::new(source)).scan(Position::Tick(0), &mut |instant| {
        if ["say-try", "say-retry", "say-trust", "say-cut"].contains(&&*instant.narrate(0).message.key) {
            let text = |slot: &Slot| {
                let text = [literal(&slot.text), key(&slot.text)].concat();
                if slot.tone == Tone::Good { format!("[{text}]") } else { text }
            };
            trees.push(alternatives(&instant.diagram(&Lens::default())).map(text).collect::<Vec<_>>().join(" "));
        }
        ControlFlow::Continue(())
    });
    trees
}

#[test]
fn the_search_tree_skips_the_clauses_that_indexing_does() {
    let expected = ["p/2 [2] 4 5", "p/2 2 [4] 5", "p/2 2 4 [5]"];
    assert_eq!(trees("p(a, 1). p(b, 2). p(a, 3). p(_, 4). p(b, 5). ?- p(b, 5)."), expected);
}

#[test]
fn the_search_tree_counts_the_clauses_that_it_does_not_name() {
    let trees = trees("p(1). p(2). p(3). p(4). p(5). p(6). p(7). ?- p(X), X > 3, !.");
    assert_eq!([&trees[0], &trees[3], &trees[4]], ["p/1 [1] 2 +5", "p/1 +2 3 [4] 5 +2", "p/1 +2 3 [4] !"]);
}

#[test]
fn branches_and_stored_clauses_get_no_clause_number() {
    assert_eq!(trees("p :- (fail ; true). ?- p.")[0], "p/0 ; [branch-left] branch-right");
    assert_eq!(trees(":- dynamic q/1. q(1). q(2). ?- q(X), X = 2.")[1], "q/1 stored-try [stored-try]");
}

/// The clause that the newest row of the search tree says is being tried.
fn current_clause(scene: &Diagram) -> Option<String> {
    let current = alternatives(scene).filter(|slot| slot.tone == Tone::Good).last()?;
    Some(literal(&current.text).to_owned()).filter(|text| !text.is_empty())
}

#[test]
fn the_clause_that_a_choice_names_is_the_one_whose_code_runs_next() {
    let words = cellstep_messages::Translator::new(cellstep_messages::Language::ALL[0], &[ENGINE.locales]);
    let generated = (0..32).map(|seed| Program::new(generated::program(seed)));
    let mut checked = 0;
    for program in cellstep_testkit::course_programs(&ENGINE).into_iter().map(|(_, program)| program).chain(generated) {
        let (mut named, mut offered): (Option<String>, String) = Default::default();
        indexed(&ENGINE, &program).scan(Position::Tick(0), &mut |instant| {
            let cellstep_scene::Panel::Listing(title, _) = &instant.panels()[0] else { panic!("no listing") };
            let (sentence, scene) = (instant.narrate(0).message.key, instant.diagram(&Lens::default()));
            if let Some(clause) = named.take() {
                assert!(words.text(title).ends_with(&format!("clause {clause}")), "{}", program.source);
                checked += 1;
            }
            if ["say-try", "say-retry", "say-trust"].contains(&&*sentence) {
                named = current_clause(&scene);
                if let Some(clause) = named.as_ref().filter(|_| sentence != "say-try") {
                    assert!(offered.ends_with(&format!("clause {clause}")), "{offered} in {}", program.source);
                }
            }
            let newest = scene.nodes().filter(|node| node.id.space == 'c').max_by_key(|node| node.id);
            if let Some(cellstep_scene::Text::Message(text)) = newest.map(|node| &node.slots[0].text) {
                offered = words.text(text);
            }
            ControlFlow::Continue(())
        });
    }
    assert!(checked > 200, "{checked}");
}
