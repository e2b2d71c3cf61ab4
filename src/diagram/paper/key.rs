//! The lines under a figure of several cuts that say which messages cross each.
//!
//! Written on an arrow, the remarks of several cuts would hide the very place where they cross it.

use super::cuts::{Cut, remark};
use super::drawing::{Shape, Text, colour};
use super::geometry::Point;
use super::wording::NORMAL;
use crate::diagram::{Figure, Ink};
use crate::model::ArrowId;
use crate::model::words::joined;
use crate::trace::Tone;
use crate::view::Look;
use std::collections::BTreeMap;

pub const ROW_HEIGHT: f64 = 21.0;

pub struct Row {
    name: Text,
    crossings: Text,
}

/// For each cut, a row for those of the arrows that are in transit and a row for the orphans.
pub fn rows(look: Look, whole: Figure, cuts: &[Cut], arrows: &[ArrowId]) -> Vec<Row> {
    let described = |arrow: ArrowId| {
        let [from, to] =
            [whole.run.sender(arrow), whole.run.arrow(arrow).to].map(|end| whole.lesson.name(end));
        format!("{} ({from}→{to})", whole.caption(arrow))
    };
    let mut rows = Vec::new();
    for cut in cuts {
        let mut kinds: BTreeMap<&str, (Tone, Vec<String>)> = BTreeMap::new();
        for &arrow in arrows {
            if let Some((words, tone)) = remark(whole, cut, arrow) {
                kinds
                    .entry(words)
                    .or_insert((tone, Vec::new()))
                    .1
                    .push(described(arrow));
            }
        }
        for (words, (tone, messages)) in kinds {
            let crossings = format!("{words}: {}", joined(messages, ", "));
            let name = if cut.name.is_empty() {
                "this cut"
            } else {
                cut.name
            };
            rows.push(Row {
                name: Text::new(look.text(name), NORMAL, cut.name_colour).bold_if(true),
                crossings: Text::new(look.text(&crossings), NORMAL, colour(Ink::Tone(tone))),
            });
        }
    }
    rows
}

/// The rows in two columns, from a point downward.
pub fn shapes(rows: Vec<Row>, first: Point) -> Vec<Shape> {
    const COLUMN_GAP: f64 = 14.0;
    let indent = rows.iter().map(|row| row.name.width()).fold(0.0, f64::max) + COLUMN_GAP;
    let written = |(index, row): (usize, Row)| {
        let start = first.moved(0.0, index as f64 * ROW_HEIGHT);
        [
            row.name.starting_at(start),
            row.crossings.starting_at(start.moved(indent, 0.0)),
        ]
    };
    rows.into_iter().enumerate().flat_map(written).collect()
}
