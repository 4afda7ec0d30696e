//! The proof as a tree of goals, and the bindings that backtracking would undo.

use super::ranks::Outwards;
use super::wording::{Teller, goal_id};
use crate::machine::ports::Port;
use crate::machine::step::Step;
use crate::proof::choices::Alternative;
use crate::proof::terms::NOW;
use crate::proof::{Kind, Pending, Reach, child_id};
use crate::term::{Address, Word};
use crate::trail::entry::entries;
use crate::view::counts::trail_entries;
use crate::view::names::{choice_id, clipped, entry_id};
use cellstep_machine::{Id, Message};
use cellstep_scene::{Area, Arrangement, Arrow, Diagram, Lean, Lens, Node, Role, Shape, Slot, Text, Thing, Tone, Way};

const MOST_GOALS: usize = 48;
/// After so many callers, the outermost goal matters more than the next.
const NEAR_CALLERS: usize = 2;
const MOST_BINDINGS: usize = 24;

/// The goals on offer, while they are being made into things.
struct Tree<'a> {
    teller: Teller<'a>,
    /// For each goal, how far it is from the action, if it is on offer.
    ranks: Vec<Option<usize>>,
    /// For each open or failed goal on the way to the action, how far its clause has got.
    reaches: Vec<Option<Reach>>,
    things: Vec<Thing>,
    diagram: &'a mut Diagram,
}

/// Hangs `child` from `parent`.
pub fn hang(diagram: &mut Diagram, parent: Id, child: Id, tone: Tone) {
    let arrow = Arrow::new(parent, child).headless().tone(tone);
    diagram.point(if tone == Tone::Ghost { arrow.dashed() } else { arrow }, Way::Child(Lean::None));
}

impl Teller<'_> {
    /// The goal that this event is about.
    pub fn action(&self) -> usize {
        let is_failing = |goal: &usize| self.proof.goals[*goal].has_failed && self.proof.lately.jump.is_none();
        let is_port = matches!(self.event, Some(Step::Port(_)));
        self.proof.subject.filter(|goal| is_port || is_failing(goal)).unwrap_or(self.proof.current)
    }

    /// Where on the heap the arguments of that goal and of its nearest callers are.
    pub fn arguments(&self) -> Vec<Address> {
        let goals = self.proof.path(self.action()).take(NEAR_CALLERS + 1);
        goals.flat_map(|goal| self.proof.terms.heap_parts(self.m, self.proof.goals[goal].term)).collect()
    }

    pub(super) fn proof_tree(&self, lens: &Lens, diagram: &mut Diagram) -> Area {
        let (proof, action) = (self.proof, self.action());
        let mut reaches = vec![None; proof.goals.len()];
        let mut reach = proof.goals[action].reach;
        for goal in proof.path(action) {
            let is_over = goal == action && goal != proof.current && !proof.goals[goal].has_failed;
            reaches[goal] = Some(if goal == proof.current && goal != action && self.proof.subject == Some(action) {
                proof.goals[goal].reach
            } else {
                reach
            })
            .filter(|_| !is_over);
            reach = proof.goals[goal].site.map_or(proof.goals[proof.goals[goal].parent].reach, Reach::After);
        }
        diagram.focus.insert(0, goal_id(proof.goals[action].id));
        let mut tree = Tree { teller: *self, ranks: self.ranks(lens, action), reaches, things: Vec::new(), diagram };
        (0..proof.goals.len()).for_each(|goal| tree.add_goal(goal));
        // A goal that waits comes after all that are under way, and so stands to their right.
        proof.path(action).filter(|_| proof.goals.len() > 1).for_each(|goal| tree.add_pending(goal));
        tree.add_unknown(proof.current, self.m.process.level.depth() + 1, None);

        let offered: u64 = tree.things.iter().map(|thing| thing.count).sum();
        let left_out = (1..proof.goals.len()).filter(|goal| tree.ranks[*goal].is_none());
        let left_out = left_out
            .map(|goal| 1 + tree.pending(goal).len() as u64 + u64::from(tree.unknown_before(goal)))
            .sum::<u64>();
        let left_out = left_out + if tree.ranks[0].is_none() { tree.pending(0).len() as u64 } else { 0 };
        let title = Message::new(if self.m.session.processes > 0 { "proof-of" } else { "proof" });
        let area = Area::new(title.number("process", proof.process), Role::Data, Arrangement::Tree, tree.things);
        area.of(offered + left_out).fold("fold-goals").or_say(Message::new("empty"))
    }

    /// Goes outwards from the action and from what is wanted, along the way to the query before anywhere else.
    fn ranks(&self, lens: &Lens, action: usize) -> Vec<Option<usize>> {
        let (goals, marks) = (&self.proof.goals, &self.proof.marks);
        let parent = |goal: usize| (goal > 0).then(|| goals[goal].parent);
        let mut outwards = Outwards::new(goals.len(), &parent, Some(action), lens.budget(MOST_GOALS));
        let outermost = self.proof.path(action).filter(|goal| *goal > 0).skip(NEAR_CALLERS + 1).last();
        outermost.into_iter().for_each(|goal| outwards.put_first(goal, 2 * NEAR_CALLERS + 1));
        let wanted: Vec<Id> = lens.wanted().filter(|id| id.space == 'P').collect();
        (0..goals.len()).filter(|goal| wanted.contains(&goal_id(goals[*goal].id))).for_each(|goal| outwards.want(goal));
        outwards.ranks(&|child| if marks.iter().rev().take(4).any(|mark| mark.goal == child) { 3 } else { 5 })
    }

    /// The trail, with each entry as its variable's binding and the goal whose redo will take that back.
    pub(super) fn bindings_to_undo(&self, lens: &Lens) -> Area {
        let (m, count) = (self.m, trail_entries(self.m));
        let thing = |(rank, (height, entry, was)): (usize, (usize, crate::trail::entry::Entry, Option<Word>))| {
            let name = self.variable_at(entry.slot()).unwrap_or_else(|| "_".into());
            let value = clipped(self.term(Word::reference(entry.slot()), NOW, 699), 40);
            let (index, owner) = (self.undoer(height), self.owner(self.undoer(height)));
            let until = Message::new("undone-at").choice(
                "kind",
                if owner.is_some() {
                    "goal"
                } else if index == 0 {
                    "base"
                } else {
                    "other"
                },
            );
            let (goal, kin) = owner.unzip();
            let node = Node::new(entry_id(height), Shape::Card).slot(format!("{name} = {value}"));
            let node = node.slot(Slot::from(until.text("goal", goal.unwrap_or_default())).tone(Tone::Muted));
            Thing::from(node.kin(kin.into_iter().collect()))
                .rank(rank)
                .count(1 + usize::from(count.is_none() && was.is_some()))
        };
        let things = entries(&m.process.trail).take(lens.budget(MOST_BINDINGS)).enumerate().map(thing).collect();
        let role = if m.process.trail.is_empty() { Role::Band } else { Role::Side };
        let area = Area::new(Message::new("trail"), role, Arrangement::Column, things).or_say(Message::new("empty"));
        if let Some(count) = count { area.of(count) } else { area.of(m.process.trail.len()).fold("fold-words") }
    }
}

impl Tree<'_> {
    fn pending(&self, goal: usize) -> Vec<Pending> {
        self.reaches[goal].map_or(Vec::new(), |reach| self.teller.proof.pending(self.teller.m, goal, reach))
    }

    /// How many open goals between this one and its parent are not known.
    fn unknown_before(&self, goal: usize) -> u32 {
        let goals = &self.teller.proof.goals;
        goals[goal].depth.saturating_sub(goals[goals[goal].parent].depth + 1)
    }

    /// A query of one goal needs no box of its own, once that goal is called.
    fn is_drawn(&self, goal: usize) -> bool {
        let (proof, query) = (self.teller.proof, &self.teller.proof.goals[0]);
        let is_plain = || {
            let only = proof.goals.get(1).filter(|only| only.site.is_some() && query.clause.is_some());
            only.is_some()
                && proof.pending(self.teller.m, 0, Reach::Start).len() == 1
                && proof.goals[2..].iter().all(|it| it.parent > 0)
        };
        self.ranks[goal].is_some() && (goal > 0 || !is_plain())
    }

    fn add_goal(&mut self, index: usize) {
        if !self.is_drawn(index) {
            return;
        }
        let (teller, goal) = (self.teller, &self.teller.proof.goals[index]);
        let (m, proof, id) = (teller.m, teller.proof, goal_id(goal.id));
        let is_over = teller.event == Some(Step::Answer) && index == 0;
        let is_open = proof.path(proof.current).take_while(|open| *open >= index).any(|open| open == index) && !is_over;
        let (state, tone) = match () {
            _ if goal.has_failed => ("failed", Tone::Fault),
            _ if !is_open => ("proved", Tone::Good),
            _ if teller.event == Some(Step::Port(Port::Redo)) && index == proof.current => ("running", Tone::Stack),
            _ if index == proof.current => ("running", Tone::Read),
            _ => ("waiting", Tone::Plain),
        };
        let mut node = Node::new(id, Shape::Card).slot(teller.goal(index)).tone(tone).kin(teller.cells(goal.term));
        let number = goal.clause.filter(|_| matches!(goal.kind, Kind::Own(_))).map_or(0, |clause| clause.number);
        node.tag = Message::new("goal-state").choice("state", state).number("clause", number).into();
        node.hint = Message::new("hint-goal").choice("state", state).into();
        let marks =
            proof.marks.iter().rev().filter(|mark| mark.goal == index && mark.alternative != Alternative::Hidden);
        let marks: Vec<_> = marks.filter(|mark| mark.choice < m.process.choices.len()).take(8).collect();
        node.kin.extend(marks.iter().map(|mark| choice_id(mark.choice)));
        if let [newest, .., oldest] = marks[..]
            && newest.alternative != oldest.alternative
        {
            let [first, rest] = [newest, oldest].map(|mark| teller.remaining("remaining", mark.alternative));
            node.slots[0].badge = Message::new("why-both").message("first", first).message("rest", rest).into();
        } else if let Some(mark) = marks.first() {
            node.slots[0].badge = teller.remaining("remaining", mark.alternative).into();
        }
        self.diagram.sources.extend(proof.span(m, index).map(|span| (id, span)));
        if index > 0 {
            self.add_unknown(goal.parent, goal.depth, Some(id));
        }
        self.things.push(Thing::from(node).rank(self.ranks[index].unwrap_or(0)).count(usize::from(index > 0)));
    }

    /// Hangs `child`, which is at `depth`, from `parent`, with a note for any goals between that are not known.
    fn add_unknown(&mut self, parent: usize, depth: u32, child: Option<Id>) {
        let goal = &self.teller.proof.goals[parent];
        let (mut above, count) =
            (self.is_drawn(parent).then_some(goal_id(goal.id)), depth.saturating_sub(goal.depth + 1));
        if count > 0 {
            let id = Id::new('N', child.map_or(0, |child| child.index));
            let text = Text::from(Message::new("unknown-goals").number("count", count));
            let node = Node::new(id, Shape::Card).slot(text).tone(Tone::Muted).hint(Message::new("hint-unknown-goals"));
            self.things.push(Thing::from(node).rank(self.ranks[parent].unwrap_or(MOST_GOALS)).count(count));
            above.replace(id).into_iter().for_each(|above| hang(self.diagram, above, id, Tone::Muted));
        }
        if let Some((above, child)) = above.zip(child) {
            hang(self.diagram, above, child, Tone::Plain);
        }
    }

    fn add_pending(&mut self, index: usize) {
        let Some(rank) = self.ranks[index] else { return };
        let (teller, goal) = (self.teller, &self.teller.proof.goals[index]);
        for (turn, Pending { site, term, span }) in self.pending(index).into_iter().enumerate() {
            let id = goal_id(child_id(goal.id, site));
            if self.things.iter().any(|thing| thing.node.id == id) {
                continue;
            }
            let state = if goal.has_failed { "abandoned" } else { "pending" };
            let text = teller.term(term, NOW, 999);
            let node = Node::new(id, Shape::Card).slot(text).tone(Tone::Ghost).kin(teller.cells(term));
            let node = node.tag(Message::new("goal-state").choice("state", state).number("clause", 0));
            self.things.push(
                Thing::from(node.hint(Message::new("hint-goal").choice("state", state))).rank(rank + 1 + 3 * turn),
            );
            self.diagram.sources.extend((span.end > 0).then_some((id, span)));
            if self.is_drawn(index) {
                hang(self.diagram, goal_id(goal.id), id, Tone::Ghost);
            }
        }
    }
}
