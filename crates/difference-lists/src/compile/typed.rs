//! Expressions that were typed at the console. They are compiled as if they followed the source.

use super::Compiler;
use super::code::Form;
use crate::syntax::{self, Expression};
use cellstep_engine::console::Entry;
use cellstep_machine::Diagnostic;

/// `source` and then each entry on a line, and where the last of them starts. Each is first read alone, so that an open
/// bracket is blamed on the one that has it.
pub fn joined(source: &str, entries: &[Entry]) -> Result<(String, Option<u32>), Diagnostic> {
    let (mut text, mut latest) = (source.to_owned(), None);
    if !entries.is_empty() {
        syntax::read(source).map(drop).or_else(|it| if it.message.key == "empty-source" { Ok(()) } else { Err(it) })?;
    }
    for entry in entries {
        syntax::read(entry.text).map_err(|error| entry.refusal(error))?;
        text.push('\n');
        latest = Some(text.len() as u32);
        text += entry.text;
    }
    Ok((text, latest))
}

impl Compiler<'_> {
    /// Whether a top-level form defines a name. Nothing else that it can do outlasts it.
    pub(super) fn defines(&self, form: &Expression) -> bool {
        self.definition(form).is_some()
            || matches!(self.source.list(form), Some([head, rest @ ..])
                if self.form(head) == Some(Form::Begin) && rest.iter().any(|form| self.defines(form)))
    }
}
