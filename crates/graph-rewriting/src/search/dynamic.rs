//! `dynamic`: the paper's Fig. 3. Of the head atoms not yet matched, start from the one whose list is shortest.
//!
//! The figure is one recursive function. Here each of its lines is a step that the user can stop at:
//!
//! | `findatom` | Is done by |
//! |---|---|
//! | Take the unmatched atom with the shortest list. | [`shortest_list`] |
//! | If there is none, the head is matched. | Going on at `rule.whole` |
//! | For each atom of that list: | [`Rewriter::for_each`] |
//! | … see whether its connected pattern matches, starting from it; | The instructions at `start.plan` |
//! | … if so, call `findatom` for the rest; | The `choose` that follows every plan |
//! | … if that fails, take the pattern out of the registers. | [`Rewriter::next_candidate`] |
//! | With the list used up, fail. | Going round the loop of the caller |

use crate::compile::code::{Rule, Start};
use crate::compile::plan::CHILDREN;
use crate::machine::graph::{Graph, NONE};
use crate::machine::step::Step;
use crate::machine::{Register, Rewriter};
use cellstep_machine::Observer;

impl Rewriter {
    /// The `choose` instruction: one call of the figure's function. Returns the instruction at which to go on.
    #[inline(always)]
    pub(crate) fn findatom(&mut self, rule: &Rule, observer: &mut impl Observer<Self>) -> u32 {
        let Some((start, first)) = shortest_list(&rule.starts, &self.registers, &self.graph) else {
            return rule.whole;
        };
        observer.step(self, Step::Chose(start.plan));
        self.for_each(start.plan, start.reg, first, start.functor != CHILDREN, observer)
    }
}

/// The open start with the shortest list, and its first candidate. A tie goes to the one that `static` prefers.
#[inline(always)]
fn shortest_list<'a>(starts: &'a [Start], registers: &[Register], graph: &Graph) -> Option<(&'a Start, u32)> {
    let (mut shortest, mut best) = (u32::MAX, None);
    for start in starts {
        if let Some((length, first)) = list_of(start, registers, graph).filter(|(length, _)| *length < shortest) {
            (shortest, best) = (length, Some((start, first)));
            if length == 0 {
                break;
            }
        }
    }
    best
}

/// The length of the list that `start` takes its candidates from and the first of them, if it is open: it is not
/// matched yet, and the membrane round it is.
#[inline(always)]
pub fn list_of(start: &Start, registers: &[Register], graph: &Graph) -> Option<(u32, u32)> {
    let membrane = registers[start.mem as usize].at;
    if membrane == NONE || registers[start.reg as usize].at != NONE {
        return None;
    }
    Some(match start.functor {
        CHILDREN => (graph.membrane(membrane).children, graph.membrane(membrane).first_child),
        functor => graph.list(membrane, functor).map_or((0, NONE), |list| (list.length, list.first)),
    })
}
