//! A table and a plot from an engine's paper, worked out afresh by running the engine.

use cellstep_machine::Message;
use cellstep_scene::Text;

/// A result to set beside the paper's.
#[derive(Clone, Debug, PartialEq)]
pub struct Study {
    /// What it shows. The button that opens it is the message `study`.
    pub about: Message,
    /// The table, with its headings as the first row and the first column.
    pub rows: Vec<Vec<Text>>,
    /// What the plot's axes are.
    pub caption: Message,
    /// The plot's lines, with their points in hundredths.
    pub series: Vec<(Message, Vec<(u64, u64)>)>,
}
