//! The stills of an export. Most of a picture is the same from step to step, so each piece is stored once.

use cellstep_reel::{Contents, Problem, Still};
use rustc_hash::FxHashMap;
use serde::Serialize;

#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
pub struct Film {
    pieces: Vec<String>,
    #[serde(skip)]
    numbers: FxHashMap<String, usize>,
    /// One for each block, in order.
    reels: Vec<Recorded>,
}

#[derive(Default, Serialize)]
#[cfg_attr(feature = "typescript", derive(ts_rs::TS))]
struct Recorded {
    contents: Option<Contents>,
    problem: String,
    /// Each still's JSON, as the numbers of its pieces.
    stills: Vec<Vec<usize>>,
}

impl Film {
    pub fn start(&mut self, contents: Contents) {
        self.reels.push(Recorded { contents: Some(contents), ..Recorded::default() });
    }

    pub fn fail(&mut self, problem: &Problem) {
        self.reels.push(Recorded { problem: problem.text.clone(), ..Recorded::default() });
    }

    /// Adds the next still of the latest reel. It is cut after each node of the picture and each row of a panel.
    pub fn add(&mut self, still: &Still) {
        let json = serde_json::to_string(still).unwrap_or_default();
        let number = |piece: &str| {
            *self.numbers.entry(piece.into()).or_insert_with(|| {
                self.pieces.push(piece.into());
                self.pieces.len() - 1
            })
        };
        let pieces = json.split_inclusive("\\n").flat_map(|piece| piece.split_inclusive("]],")).map(number).collect();
        if let Some(reel) = self.reels.last_mut() {
            reel.stills.push(pieces);
        }
    }

    /// How much of the latest reel has been added, from 0 to 1.
    pub fn share_drawn(&self) -> f64 {
        match self.reels.last() {
            Some(Recorded { contents: Some(Contents::Steps(range)), stills, .. }) => {
                stills.len() as f64 / (range.last - range.first + 1) as f64
            }
            _ => 1.0,
        }
    }
}
