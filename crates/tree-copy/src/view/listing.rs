//! The algorithms as the user reads them. `[x]` is the pair of words in cell x, and each use of it is one access.

use crate::copy::{Phase, Strategy};
use crate::machine::Copier;
use crate::machine::step::Line::{self, *};
use crate::machine::step::Step;
use crate::machine::word::{Kind, Word};
use cellstep_machine::Message;
use cellstep_scene::{Line as Row, Panel, Tone};

type Lines = &'static [(Line, &'static str)];

const FILL_LEAF: (Line, &str) = (Fill, "[copycell] ← oldcar, oldcdr");
const STOP: (Line, &str) = (Finish, "if Stack = NIL: oldcell ← NIL");
const TAKE_CAR: (Line, &str) = (TakeCar, "copycar ← new_cell()");
const TAKE_CDR: (Line, &str) = (TakeCdr, "copycdr ← new_cell()");
const FILL_FORK: (Line, &str) = (Fill, "[copycell] ← copycar, copycdr");
const TO_COPYCAR: (Line, &str) = (MoveCopy, "copycell ← copycar");
const TO_OLDCAR: (Line, &str) = (MoveOld, "oldcell ← oldcar");
const TO_OLDCDR: (Line, &str) = (MoveOld, "oldcell ← oldcdr");
const NEXT: (Line, &str) = (Bump, "n ← n+1");
const TO_N: (Line, &str) = (MoveCopy, "copycell ← n");
const ONWARDS: (Line, &str) = (MoveCopy, "copycell ← copycell+1");

const WIDE: Lines = &[
    (TakeChild, "new_cell() for each subtree"),
    (Fill, "[copycell] ← atoms, new cells"),
    (Push, "push all subtrees but the first"),
    (MoveOld, "go to the first"),
    (Pop, "if there is none: as for AA"),
];

const LEE: Lines = &[
    (TakeRoot, "Stack ← copy ← new_cell()"),
    (HoldRoot, "[Stack] ← root, NIL"),
    (Finish, "until Stack = NIL"),
    (Unhold, " copycell ← Stack"),
    (Unhold, " oldcell, Stack ← [copycell]"),
    (Read, " a, d ← [oldcell]"),
    (TakeCdr, " if d is a cell: p ← new_cell()"),
    (HoldCdr, "   [p] ← d, Stack; Stack ← d ← p"),
    (TakeCar, " if a is a cell: p ← new_cell()"),
    (HoldCar, "   [p] ← a, Stack; Stack ← a ← p"),
    (Fill, " [copycell] ← a, d"),
];

const LINDSTROM: Lines = &[
    (TakeRoot, "copycell ← new_cell(); back ← END"),
    (Read, "first visit: a, b ← [oldcell]"),
    (Read, "             c, d ← a, b"),
    (Revisit, "later: a, b ← [oldcell]"),
    (ReadCopy, "       c, d ← [copycell]"),
    (Rotate, "rotate until next is no atom:"),
    (Rotate, " next, a, b ← a, b, back"),
    (Rotate, " twin, c, d ← c, d, copyback"),
    (WriteOld, "unless a leaf: [oldcell] ← a, b"),
    (WriteCopy, "[copycell] ← c, d"),
    (Finish, "if next = END: stop"),
    (TakeChild, "if next = twin: twin ← new_cell()"),
    (Descend, "back, copyback ← oldcell, copycell"),
    (Descend, "oldcell, copycell ← next, twin"),
];

const ROBSON_MARKING: Lines = &[
    (Begin, "pass 1, car first"),
    (TakeChild, " copycell ← new_cell()"),
    (Save, " [copycell] ← [oldcell]"),
    (Mark, " [oldcell] ← mark, copycell"),
    (Probe, " for each child c: read [c]"),
    (Flag, "  if unmarked: note it in the mark"),
    (Reverse, "   put back in its place"),
    (Descend, "   go down to c"),
    (Climb, " go up to back"),
    (Return, "  mark, copycell ← [oldcell]"),
    (Recall, "  a, d ← [copycell]"),
    (Unreverse, "  put the child in its place again"),
];

const ROBSON_RESTORING: Lines = &[
    (Begin, "pass 2, cdr first"),
    (Enter, " mark, copycell ← [oldcell]"),
    (Recall, " a, d ← [copycell]"),
    (Translate, " child not in the mark: read its"),
    (Translate, "   forwarding address"),
    (Stash, " car in the mark: park d in oldcell"),
    (Link, " child in it: keep back in copycell"),
    (Descend, "   go down"),
    (Restore, " [oldcell] ← a, d"),
    (Settle, " [copycell] ← their copies"),
    (Climb, " go up to back"),
    (Return, "  read [oldcell]: which side?"),
];

fn case(strategy: Strategy, kind: Kind) -> Lines {
    match (strategy, kind) {
        (Strategy::Clark, Kind::AA) => &[
            FILL_LEAF,
            STOP,
            (Resume, "else: t ← Stack"),
            (Resume, "  oldcell, Stack ← [t]"),
            (Mend, "  [t] ← copycell+1, t+1"),
            ONWARDS,
        ],
        (Strategy::Clark, Kind::AF) => &[(Fill, "[copycell] ← oldcar, copycell+1"), ONWARDS, TO_OLDCDR],
        (Strategy::Clark, Kind::FA) => &[(Fill, "[copycell] ← copycell+1, oldcdr"), ONWARDS, TO_OLDCAR],
        (Strategy::Clark, Kind::FF) => {
            &[(Defer, "[copycell] ← oldcar, Stack"), (Defer, "Stack ← copycell"), ONWARDS, TO_OLDCDR]
        }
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

/// The line of the listing that stands for `line`, where that is another.
fn listed_as(line: Line, strategy: Strategy, is_wide: bool) -> Line {
    match (line, strategy) {
        (Finish, Strategy::Lindstrom) => WriteCopy,
        (Finish, Strategy::Robson) => Settle,
        (Finish | Rest, _) => Fill,
        (Read | TakeRoot, Strategy::Robson) => TakeChild,
        (Climb, Strategy::Lindstrom) => Descend,
        (Classify(_), Strategy::Lee | Strategy::Lindstrom) | (ReadAgain | Cycle | Disturbed, _) => Read,
        (PushOld | PushCopy, _) if is_wide => Push,
        (MoveCopy, _) if is_wide => MoveOld,
        (Reclaim | PopCopy | PopOld, _) if is_wide => Pop,
        _ => line,
    }
}

/// The strategy's algorithm, with only the case or pass in hand unfolded.
pub fn listing(m: &Copier, step: Option<Step>) -> Panel {
    let (strategy, is_wide) = (m.setup.strategy, m.vars.old.is_some_and(|old| old.car == Word::WIDE));
    let tone = step.and_then(|step| m.touched(step)).map_or(Tone::Plain, |(access, _)| access.into());
    let row = |text: String, own: Option<Line>| {
        let current =
            step.is_some_and(|step| own == Some(step.line) || own == Some(listed_as(step.line, strategy, is_wide)));
        Row { text: text.into(), tone: if current { tone } else { Tone::Plain }, current }
    };
    let rows = |lines: Lines, indent: &str| {
        lines.iter().map(|(own, text)| row(format!("{indent}{text}"), Some(*own))).collect::<Vec<_>>()
    };
    let title = Message::new(if strategy.is_hasegawas() { "algorithm" } else { "reconstruction" });
    match (strategy, m.vars.phase) {
        (Strategy::Lee, _) => return Panel::Listing(title, rows(LEE, "")),
        (Strategy::Lindstrom, _) => return Panel::Listing(title, rows(LINDSTROM, "")),
        (Strategy::Robson, Phase::Down | Phase::Up) => return Panel::Listing(title, rows(ROBSON_MARKING, "")),
        (Strategy::Robson, _) => return Panel::Listing(title, rows(ROBSON_RESTORING, "")),
        _ => {}
    }
    let in_hand = m.vars.old.map(|_| m.vars.kind);
    let first_cell =
        if strategy.needs_contiguous() { "copy ← copycell ← n" } else { "copy ← copycell ← new_cell()" };
    let mut lines = vec![
        row("oldcell ← root; Stack ← NIL".into(), Some(Begin)),
        row(first_cell.into(), Some(TakeRoot)),
        row("until oldcell = NIL".into(), None),
        row(" oldcar, oldcdr ← [oldcell]".into(), Some(Read)),
        row(" case type(oldcar, oldcdr)".into(), in_hand.map(Classify)),
    ];
    for kind in Kind::ALL {
        if in_hand == Some(kind) && !is_wide {
            lines.push(row(format!(" ▾ {}", kind.name()), None));
            lines.extend(rows(case(strategy, kind), "   "));
        } else {
            lines.push(Row { tone: Tone::Muted, ..row(format!(" ▸ {}", kind.name()), None) });
        }
    }
    if is_wide {
        lines.extend([row(" ▾ #(…)".into(), None)].into_iter().chain(rows(WIDE, "   ")));
    }
    lines.extend((m.setup.workers > 1).then(|| row("when idle: pop another's Stack".into(), Some(Steal))));
    lines.push(row("return copy".into(), None));
    Panel::Listing(title, lines)
}
