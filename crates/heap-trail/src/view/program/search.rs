//! The search as an SLD tree.

use super::goals::hang;
use super::ranks::Outwards;
use super::wording::{Teller, goal_id};
use crate::machine::ports::Port;
use crate::machine::step::Step;
use crate::proof::choices::Alternative;
use crate::proof::search::{Content, Place};
use crate::term::Word;
use crate::view::names::choice_id;
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Diagram, Lens, Node, Role, Shape, Text, Thing, Tone};

const MOST_NODES: usize = 56;

fn node_id(index: usize) -> Id {
    Id::new('S', index as u64)
}

/// Tags a node with the clause that led to it, and with how its branch ends.
fn by_clause(node: Node, clause: u32) -> Node {
    let state = match node.tone {
        Tone::Fault => "failed",
        Tone::Good => "answer",
        _ => "open",
    };
    node.tag(Message::new("branch").choice("state", state).number("clause", clause))
}

impl Teller<'_> {
    pub(super) fn search_tree(&self, lens: &Lens, diagram: &mut Diagram) -> Area {
        let (nodes, mut things) = (&self.proof.search.nodes, Vec::new());
        let here = self.proof.search.place.parent;
        let next = self.next_node();
        let has_jumped = self.proof.lately.jump.is_some() && matches!(self.event, Some(Step::Port(Port::Refuted(_))));
        let action = if has_jumped { nodes.len().checked_sub(1) } else { here };
        let ranks = self.search_ranks(lens, action);
        for (index, node) in nodes.iter().enumerate() {
            let Some(rank) = ranks[index] else { continue };
            let (id, card) = (node_id(index), Node::new(node_id(index), Shape::Card));
            let card = match &node.content {
                Content::Goals(goals, more) => {
                    let card = card.slot(self.goal_list(&self.proof.search.words, goals, *more));
                    match () {
                        _ if node.has_failed => card.tone(Tone::Fault),
                        _ if Some(index) == here && next.is_none() => card.tone(Tone::Read),
                        _ => card,
                    }
                }
                Content::Answer(bindings) => card.slot(format!("□ {bindings}")).tone(Tone::Good),
                Content::Pruned(alternative) => card.slot(self.remaining("pruned", *alternative)).tone(Tone::Ghost),
            };
            let goal = self.proof.goals.get(node.goal).filter(|goal| goal.search == Some(index));
            let kin = goal.map_or(Vec::new(), |goal| [vec![goal_id(goal.id)], self.cells(goal.term)].concat());
            diagram.sources.extend(node.span.map(|span| (id, span)));
            let is_pruned = matches!(node.content, Content::Pruned(_));
            node.parent.into_iter().for_each(|parent| {
                hang(diagram, node_id(parent), id, if is_pruned { Tone::Ghost } else { Tone::Plain })
            });
            things.push(Thing::from(by_clause(card, node.clause).kin(kin)).rank(rank));
        }
        diagram.focus.splice(..0, next.iter().map(|node| node.id).chain(action.map(node_id)));
        things.extend(next.map(|node| Thing::from(node).count(0)));
        if let Some(parent) = here.filter(|_| things.last().is_some_and(|last| last.node.id == node_id(nodes.len()))) {
            hang(diagram, node_id(parent), node_id(nodes.len()), Tone::Plain);
        }
        for mark in
            self.proof.marks.iter().rev().filter(|mark| mark.alternative != Alternative::Hidden).take(MOST_NODES)
        {
            let Some((parent, rank)) = mark.search.parent.and_then(|parent| Some((parent, ranks[parent]?))) else {
                continue;
            };
            let (id, text) = (Id::new('R', mark.choice as u64), self.remaining("remaining", mark.alternative));
            let node = Node::new(id, Shape::Card).slot(text).tone(Tone::Stack).kin(vec![choice_id(mark.choice)]);
            things.push(Thing::from(node).rank(rank + 1).count(0));
            hang(diagram, node_id(parent), id, Tone::Ghost);
        }
        let area = Area::new(Message::new("search"), Role::Data, Arrangement::Tree, things).of(nodes.len());
        area.fold(if self.proof.search.is_whole { "folded" } else { "fold-at-least" }).or_say(Message::new("empty"))
    }

    fn goal_list(&self, words: &[Word], goals: &[Word], more: u32) -> Text {
        let list = goals.iter().map(|goal| self.write(words, *goal, 999)).collect::<Vec<_>>().join(", ");
        if more > 0 { format!("{list}, +{more}") } else { list }.into()
    }

    /// The goals that remain once one has been proved, which will be the next node.
    fn next_node(&self) -> Option<Node> {
        let (proof, Place { clause, .. }) = (self.proof, self.proof.search.place);
        let is_between = matches!(self.event?, Step::Port(Port::Exit | Port::Held(_)) | Step::Query);
        let mut words = Vec::new();
        let remainder = proof.remainder(self.m, proof.goals[proof.current].reach, &mut words).filter(|_| is_between);
        let Content::Goals(goals, more) = remainder? else { return None };
        let node = Node::new(node_id(proof.search.nodes.len()), Shape::Card).slot(self.goal_list(&words, &goals, more));
        Some(by_clause(node.tone(Tone::Read), clause))
    }

    /// Goes outwards from the action, along the way to the query before anywhere else.
    fn search_ranks(&self, lens: &Lens, action: Option<usize>) -> Vec<Option<usize>> {
        let (nodes, budget) = (&self.proof.search.nodes, lens.budget(MOST_NODES));
        let parent = |node: usize| nodes[node].parent;
        let mut outwards = Outwards::new(nodes.len(), &parent, action, budget);
        let wanted = lens.wanted().filter(|id| id.space == 'S' && id.index < nodes.len() as u64);
        wanted.for_each(|id| outwards.want(id.index as usize));
        // Branches of the query itself, or of a test that it starts with, have no parent.
        outwards.queue.extend((0..nodes.len()).rev().filter(|node| parent(*node).is_none()).take(8).zip(budget..));
        outwards.ranks(&|_| 3)
    }
}
