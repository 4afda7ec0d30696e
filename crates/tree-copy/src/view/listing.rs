//! The algorithms as the user reads them. `[x]` is the pair of words in cell x, and each use of it is one access.

use crate::copy::Strategy;
use crate::machine::Copier;
use crate::machine::step::Step::{self, *};
use crate::machine::word::Kind;
use cellstep_machine::Message;
use cellstep_scene::{Line, Panel, Tone};

type Lines = &'static [(Step, &'static str)];

const FILL_LEAF: (Step, &str) = (Fill, "[copycell] ← oldcar, oldcdr");
const STOP: (Step, &str) = (Finish, "if Stack = NIL: oldcell ← NIL");
const TAKE_CAR: (Step, &str) = (TakeCar, "copycar ← new_cell()");
const TAKE_CDR: (Step, &str) = (TakeCdr, "copycdr ← new_cell()");
const FILL_FORK: (Step, &str) = (Fill, "[copycell] ← copycar, copycdr");
const TO_COPYCAR: (Step, &str) = (MoveCopy, "copycell ← copycar");
const TO_OLDCAR: (Step, &str) = (MoveOld, "oldcell ← oldcar");
const TO_OLDCDR: (Step, &str) = (MoveOld, "oldcell ← oldcdr");
const NEXT: (Step, &str) = (Bump, "n ← n+1");
const TO_N: (Step, &str) = (MoveCopy, "copycell ← n");

fn case(strategy: Strategy, kind: Kind) -> Lines {
    match (strategy, kind) {
        (Strategy::AuxStack, Kind::AA) => {
            &[FILL_LEAF, STOP, (PopCopy, "else: copycell ← pop()"), (PopOld, "  oldcell ← pop()")]
        }
        (_, Kind::AA) => {
            &[FILL_LEAF, STOP, (Reclaim, "else: copycell ← Stack"), (Pop, "  oldcell, Stack ← [copycell]")]
        }
        (Strategy::TreeCopy2, Kind::AF) => &[(Fill, "[copycell] ← oldcar, n+1"), NEXT, TO_N, TO_OLDCDR],
        (Strategy::TreeCopy2, Kind::FA) => &[(Fill, "[copycell] ← n+1, oldcdr"), NEXT, TO_N, TO_OLDCAR],
        (Strategy::TreeCopy2, Kind::FF) => &[
            (Fill, "[copycell] ← n+1, n+2"),
            (MoveCopy, "copycell ← n+1"),
            (Bump, "n ← n+2"),
            (Push, "[n] ← oldcdr, Stack"),
            (Push, "Stack ← n"),
            TO_OLDCAR,
        ],
        (_, Kind::AF) => {
            &[TAKE_CDR, (Fill, "[copycell] ← oldcar, copycdr"), (MoveCopy, "copycell ← copycdr"), TO_OLDCDR]
        }
        (_, Kind::FA) => &[TAKE_CAR, (Fill, "[copycell] ← copycar, oldcdr"), TO_COPYCAR, TO_OLDCAR],
        (Strategy::AuxStack, Kind::FF) => &[
            TAKE_CAR,
            TAKE_CDR,
            FILL_FORK,
            (PushOld, "push(oldcdr)"),
            (PushCopy, "push(copycdr)"),
            TO_COPYCAR,
            TO_OLDCAR,
        ],
        (_, Kind::FF) => &[
            TAKE_CAR,
            TAKE_CDR,
            FILL_FORK,
            (Push, "[copycdr] ← oldcdr, Stack"),
            (Push, "Stack ← copycdr"),
            TO_COPYCAR,
            TO_OLDCAR,
        ],
    }
}

/// The strategy's algorithm, with only the case in hand unfolded.
pub fn listing(m: &Copier, step: Option<Step>) -> Panel {
    let tone = step.and_then(|step| m.touched(step)).map_or(Tone::Plain, |(access, _)| access.into());
    let line = |text: String, own: Option<Step>| {
        let current = own.is_some() && (own == step || (own == Some(Fill) && step == Some(Finish)));
        Line { text: text.into(), tone: if current { tone } else { Tone::Plain }, current }
    };
    let in_hand = m.vars.old.map(|old| old.kind());
    let mut lines = vec![
        line("oldcell ← root; Stack ← NIL".into(), Some(Begin)),
        match m.strategy {
            Strategy::TreeCopy2 => line("copy ← copycell ← n".into(), Some(PlaceRoot)),
            _ => line("copy ← copycell ← new_cell()".into(), Some(TakeRoot)),
        },
        line("until oldcell = NIL".into(), None),
        line(" oldcar, oldcdr ← [oldcell]".into(), Some(Read)),
        line(" case type(oldcar, oldcdr)".into(), in_hand.map(Classify)),
    ];
    for kind in Kind::ALL {
        if in_hand == Some(kind) {
            lines.push(line(format!(" ▾ {}", kind.name()), None));
            lines.extend(case(m.strategy, kind).iter().map(|(own, text)| line(format!("   {text}"), Some(*own))));
        } else {
            lines.push(Line { tone: Tone::Muted, ..line(format!(" ▸ {}", kind.name()), None) });
        }
    }
    lines.push(line("return copy".into(), None));
    Panel::Listing(Message::new("algorithm"), lines)
}
