//! Both matchers against one that tries every assignment.

use cellstep_engine::{Program, Sight};
use cellstep_graph_rewriting::ENGINE;
use cellstep_machine::Position;
use cellstep_scene::Lens;
use cellstep_testkit::{counter, indexed, run, seeded};
use proptest::prelude::*;

const FUNCTORS: [(&str, usize); 4] = [("a", 2), ("b", 2), ("c", 1), ("d", 3)];

/// Each atom's functor, and the link at each of its ports.
type Atoms = Vec<(usize, Vec<usize>)>;

/// Ports are paired at random. Of every `kept` + 1 pairs, one is left as two free links.
fn atoms(most: usize, kept: usize) -> impl Strategy<Value = Atoms> {
    prop::collection::vec(0..4_usize, 1..=most).prop_flat_map(move |mut functors| {
        let ports: usize = functors.iter().map(|it| FUNCTORS[*it].1).sum();
        functors.extend((ports % 2 == 1).then_some(2));
        let link = |port: usize| if (port / 2) % (kept + 1) == kept { 100 + port } else { port / 2 };
        Just((0..ports + ports % 2).map(link).collect::<Vec<_>>()).prop_shuffle().prop_map(move |mut links| {
            functors.iter().map(|it| (*it, links.split_off(links.len() - FUNCTORS[*it].1))).collect()
        })
    })
}

fn text(atoms: &Atoms) -> String {
    let links = |links: &[usize]| links.iter().map(|link| format!("L{link}")).collect::<Vec<_>>().join(",");
    atoms.iter().map(|(functor, own)| format!("{}({})", FUNCTORS[*functor].0, links(own))).collect::<Vec<_>>().join(",")
}

fn matches(head: &Atoms, graph: &Atoms, chosen: &[usize]) -> bool {
    if let Some((functor, _)) = head.get(chosen.len()) {
        let mut candidates = (0..graph.len()).filter(|it| graph[*it].0 == *functor && !chosen.contains(it));
        return candidates.any(|it| matches(head, graph, &[chosen, &[it]].concat()));
    }
    let pairs: Vec<_> = head.iter().zip(chosen).flat_map(|(atom, it)| atom.1.iter().zip(&graph[*it].1)).collect();
    pairs.iter().all(|a| pairs.iter().all(|b| a.0 != b.0 || a.1 == b.1))
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_match_is_found_just_when_one_exists_and_links_keep_two_ends(
        head in prop_oneof![atoms(3, 0), atoms(3, 1), atoms(3, 2)],
        graph in atoms(9, 99),
    ) {
        // The body joins the first two free links, and hangs the others from new atoms.
        let free: Vec<_> = head.iter().flat_map(|atom| &atom.1).filter(|link| **link >= 100).collect();
        let pair = |(index, pair): (usize, &[&usize])| format!(",{}(L{},L{})", if index == 0 { "'='" } else { "x" }, pair[0], pair[1]);
        let body: String = free.chunks(2).enumerate().map(pair).collect();
        for strategy in ENGINE.strategies {
            let program = Program::new(format!("{}. {} :- hit{body}.", text(&graph), text(&head))).strategy(strategy);
            let rewrites = counter(&run(&ENGINE, &program), "rewrites");
            prop_assert_eq!(rewrites > 0, matches(&head, &graph, &[]));
            let mut run = indexed(&ENGINE, &program);
            for index in 1..=rewrites {
                // An edge is drawn only where both of its ends agree.
                let position = Position::Stop { grain: ENGINE.shared_grain, index };
                let scene = run.at(position, |instant| Sight::of(instant, 0, &Lens::default())).scene;
                let atoms: Vec<_> = scene.nodes().filter(|node| node.id.space == 'a').collect();
                let arity = |name: String| [("\"a\"", 2), ("\"b\"", 2), ("\"c\"", 1), ("\"d\"", 3), ("\"x\"", 2)].iter().find(|it| name.contains(it.0)).map_or(0, |it| it.1);
                let ports: usize = atoms.iter().map(|node| arity(format!("{:?}", node.slots[0].text))).sum();
                prop_assert_eq!(2 * scene.arrows.iter().filter(|arrow| arrow.from.id.space == 'a').count(), ports);
            }
        }
    }
}
