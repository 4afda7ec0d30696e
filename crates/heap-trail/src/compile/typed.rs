//! Queries that were typed at the console.

use super::code::QueryKind;
use super::goal::Analysed;
use super::loader::Loader;
use crate::syntax::reader::Reader;
use crate::term::{Atom, Word};
use cellstep_engine::console::Entry;

impl Loader {
    /// A declaration such as `op/3` acts at once, as it does in the source, so that later entries are read by it.
    pub(super) fn typed(&mut self, entry: Entry) -> Analysed<()> {
        // Spaces take the prompt's place, so that an error's column is that of the text as typed.
        let has_prompt = entry.text.trim_start().starts_with("?-");
        let text = entry.text.replacen("?-", "  ", has_prompt.into());
        let (tree, goal) = Reader::only(&text, &mut self.lexicon)?;
        let declares = self.declare(&tree, goal)?;
        let goal = if declares { (Word::atom(Atom::TRUE), goal.1) } else { goal };
        self.query(QueryKind::Typed { answers: entry.answers, declares }, tree, goal, false)
    }
}
