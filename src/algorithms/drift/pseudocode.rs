//! The rules as numbered lines. Each step names the line that it applies.

use crate::trace::CodeLine;

pub const SKEW: CodeLine = CodeLine::new(1, "For a clock C, at true time t", "skew = its rate − 1");
pub const OFFSET: CodeLine = CodeLine::new(2, "For a clock C, at true time t", "offset = C(t) − t");
pub const SPECIFICATION: CodeLine = CodeLine::new(
    3,
    "For a clock C, at true time t",
    "it is within specification if |rate − 1| ≤ ρ",
);
pub const SLEW: CodeLine = CodeLine::new(
    4,
    "For a clock C, at true time t",
    "if it is ahead by x, run it at rate 1 − x / T for a time T",
);
pub const GAP: CodeLine =
    CodeLine::new(5, "For two clocks", "gap = the higher reading − the lower");
pub const INTERVAL: CodeLine = CodeLine::new(
    6,
    "For two clocks",
    "to keep the gap within δ, synchronise every δ / 2ρ",
);

pub const LINES: &[CodeLine] = &[SKEW, OFFSET, SPECIFICATION, SLEW, GAP, INTERVAL];

pub const REMARKS: &[&str] = &[
    "Drift. A clock drifts when its rate itself changes. Its rate rises by drift × t in a time t, and on average by half of that, so it gains an extra drift × t² / 2.",
    "Known rates. δ / 2ρ allows for the worst two clocks. If the rates are known, it is enough to synchronise every δ / (fastest − slowest).",
    "Words. Some books say skew for offset, and drift for skew.",
];
