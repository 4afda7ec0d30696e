//! The paper's Table 1, from runs.

use crate::ENGINE;
use crate::copy::Strategy;
use crate::view::names::formula;
use cellstep_engine::{Program, Study};
use cellstep_machine::Message;
use cellstep_scene::Text;

const CELLS: u64 = 1023;
/// The FF cells of a complete tree, which has the most.
const MOST_FORKS: u64 = CELLS / 2;

/// The accesses made in copying a list that ends in a complete tree with `forks` FF cells.
#[cfg_attr(target_arch = "wasm32", inline)]
fn accesses(strategy: Strategy, forks: u64) -> u64 {
    let tree = format!("#complete {}", 2 * forks + 1);
    let source =
        if forks == MOST_FORKS { tree } else { format!("({}. {tree})", "a ".repeat((CELLS - 2 * forks - 1) as usize)) };
    ENGINE.run(&Program::new(source).strategy(strategy.name())).map_or(0, |run| run.finish().steps)
}

/// It names the engine, so like `load` it is compiled in the catalog.
#[cfg_attr(target_arch = "wasm32", inline)]
pub fn table_1() -> Study {
    let name = |strategy: Strategy| Message::new(format!("strategy-{}", strategy.name()));
    let number = |value: i64| Text::from(Message::new("number").number("value", value));
    let headings = ["study-strategy", "study-formula", "study-tree", "study-paper", "study-list", "study-paper"];
    let mut rows = vec![headings.map(|key| Message::new(key).into()).into()];
    let mut series = Vec::new();
    for (strategy, cost) in Strategy::ALL.into_iter().filter_map(|strategy| Some((strategy, strategy.cost()?))) {
        let predicted = |forks: u64| cost[0] * CELLS as i64 + cost[1] * forks as i64 + cost[2];
        let counts = [MOST_FORKS, 0].into_iter().flat_map(|forks| [accesses(strategy, forks) as i64, predicted(forks)]);
        rows.push([name(strategy).into(), formula(cost).into()].into_iter().chain(counts.map(number)).collect());
        let hundredths = |count: u64| (count * 100 + CELLS / 2) / CELLS;
        let points = (0..=5)
            .map(|tenths| MOST_FORKS * tenths / 5)
            .map(|forks| (hundredths(forks), hundredths(accesses(strategy, forks))));
        series.push((name(strategy), points.collect()));
    }
    Study {
        about: Message::new("study-about").number("cells", CELLS),
        rows,
        caption: Message::new("study-caption"),
        series,
    }
}
