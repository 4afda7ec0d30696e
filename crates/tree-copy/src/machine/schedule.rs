//! Interleaves simultaneous copies, or the workers on one copy. In a round, each has one turn of its loop.

use super::step::{ACCESS, Line};
use super::{Copier, Variables};
use cellstep_machine::Observer;

impl Copier {
    /// The variables of any agent.
    pub(crate) fn vars_of(&self, agent: usize) -> &Variables {
        if agent == self.agent { &self.vars } else { &self.parked[agent] }
    }

    pub(crate) fn anyone_is_busy(&self) -> bool {
        (0..self.setup.agents()).any(|agent| self.vars_of(agent).oldcell.is_some())
    }

    pub(crate) fn switch_to(&mut self, agent: usize) {
        std::mem::swap(&mut self.vars, &mut self.parked[self.agent]);
        std::mem::swap(&mut self.vars, &mut self.parked[agent]);
        self.agent = agent;
    }

    /// Gives the turn to the next agent with a cell in hand. An idle worker spends its turn looking for work.
    pub(crate) fn schedule(&mut self, observer: &mut impl Observer<Self>) {
        while self.anyone_is_busy() {
            let Some(agent) = self.round.pop() else {
                self.round.extend((0..self.setup.agents()).rev());
                if self.setup.workers > 1 {
                    self.random.shuffle(&mut self.round);
                }
                self.rounds += 1;
                continue;
            };
            self.switch_to(agent);
            if self.vars.oldcell.is_some() {
                return;
            } else if self.setup.workers > 1 {
                self.steal(observer);
            }
        }
    }

    /// An entry says both what to copy and where, so popping another worker's stack is all that it takes.
    fn steal(&mut self, observer: &mut impl Observer<Self>) {
        let mut stacks = (0..self.setup.workers)
            .filter_map(|worker| Some((worker, self.vars_of(worker).stack?)))
            .collect::<Vec<_>>();
        self.random.shuffle(&mut stacks);
        let Some(&(victim, top)) = stacks.first() else { return };
        let entry = self.memory.read(top);
        self.parked[victim].stack = entry.cdr.cell();
        (self.vars.copy, self.vars.oldcell, self.vars.copycell) =
            (self.parked[victim].copy, entry.car.cell(), Some(top));
        self.depth -= 1;
        self.did(Line::Steal, ACCESS, observer);
    }
}
