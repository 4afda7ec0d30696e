//! Reads the graph as terms, where it can be: an atom's last port leads to its parent.

use super::offer::MOST_PORTS;
use super::outlook::{AtomFacts, Outlook};
use crate::machine::graph::Port;
use crate::syntax::symbols::{CONS, Symbols};
use cellstep_scene::{Lean, Way};

/// One end of a link.
#[derive(Clone, Copy)]
pub struct End {
    pub port: Port,
    pub atom: AtomFacts,
}

pub struct Terms<'a> {
    pub outlook: &'a Outlook<'a>,
    pub symbols: &'a Symbols,
}

impl End {
    fn is_last(self) -> bool {
        self.port.index + 1 == self.atom.arity
    }
}

impl Terms<'_> {
    /// Each link of an atom, as its own end and the far one.
    pub fn links(&self, address: u32, atom: AtomFacts) -> impl Iterator<Item = (End, End)> {
        (0..atom.arity.min(MOST_PORTS)).filter_map(move |index| {
            let near = Port { atom: address, index };
            let far = self.outlook.peer(near)?;
            Some((End { port: near, atom }, End { port: far, atom: self.outlook.atom(far.atom)? }))
        })
    }

    /// Whether the atom at `near` hangs from that at `far`. Of two with one port each, a constant or else the younger does.
    pub fn hangs(&self, near: End, far: End) -> bool {
        let order = |end: End| (self.symbols.is_constant(end.atom.functor), end.atom.age, end.port.atom);
        near.atom.arity == 1 && near.atom.home == far.atom.home && (far.atom.arity > 1 || order(near) > order(far))
    }

    /// Whether the atom at `near` is the parent of that at `far`. A name such as `result` is that of its term.
    pub fn is_parent(&self, near: End, far: End) -> bool {
        let is_name = |end: End| end.atom.arity == 1 && !self.symbols.is_constant(end.atom.functor);
        match (near.is_last(), far.is_last()) {
            (false, true) => true,
            (true, true) if near.atom.arity == 1 && far.atom.arity == 1 => self.hangs(far, near),
            (true, true) => is_name(near) || far.atom.arity == 1 && !is_name(far),
            _ => false,
        }
    }

    /// Where the child at `far` goes. A list runs to the right, as does any chain whose atoms hold only data besides.
    pub fn way(&self, near: End, far: End) -> Way {
        let is_chain = || {
            let others =
                self.links(near.port.atom, near.atom).filter(|(own, _)| !own.is_last() && own.port != near.port);
            others.into_iter().all(|(_, other)| self.symbols.is_data(other.atom.functor))
        };
        let is_next = match near.atom.functor {
            CONS => near.port.index == 1,
            _ if near.atom.arity == 1 => far.atom.functor == CONS,
            _ if near.atom.arity == 2 => far.atom.functor == near.atom.functor || far.atom.functor == CONS,
            _ => far.atom.arity > 1 && is_chain(),
        };
        if is_next { Way::Next } else { Way::Child(Lean::None) }
    }
}
