//! How long a generated run may be.
//!
//! The measure is roughly the columns of a diagram, but it must not follow the drawing: it decides which
//! candidate a seed keeps, and an instructor prints the key to an old worksheet from its seed.

use crate::model::PerProcess;
use crate::model::Value;
use crate::trace::{Event, Trace};
use unicode_width::UnicodeWidthStr;

/// For the longest name of a process and the run together.
const MOST_COLUMNS: usize = 76;
/// A longer value takes no room.
const LONGEST_VALUE: usize = 14;
const LONGEST_NAME: usize = 10;
/// The columns that an arrow needs between its send and its receive.
const FLIGHT: usize = 5;
/// How far an event may stand to the left of one that happened earlier.
const LAG: usize = 30;
/// An event's dot, and the space after it.
const DOT: usize = 3;

pub(super) fn is_short_enough(trace: &Trace) -> bool {
    let lesson = trace.lesson();
    let margin = lesson
        .names
        .iter()
        .map(|name| name.width().min(LONGEST_NAME))
        .max()
        .unwrap_or(0);
    !lesson.grammar.scripted() || margin + length(trace) <= MOST_COLUMNS
}

/// The columns taken if each event stands as far left as its causes allow.
fn length(trace: &Trace) -> usize {
    let run = trace.history();
    let lanes = trace.lesson().size();
    let mut free = PerProcess::filled(lanes, 1);
    let mut columns = Vec::new();
    let mut furthest = 0usize;
    for (id, event) in run.each_event() {
        let arrival = event
            .arrives
            .map_or(0, |arrow| columns[run.arrow(arrow).tail.index()] + FLIGHT);
        let column = free[event.process]
            .max(arrival)
            .max(furthest.saturating_sub(LAG));
        let name = run.name(id).width().min(LONGEST_NAME) + DOT;
        let value = room_for_value(event);
        let is_inner = (1..lanes - 1).contains(&event.process.index());
        free[event.process] = column
            + if is_inner {
                name + value
            } else {
                name.max(value)
            };
        furthest = furthest.max(column);
        columns.push(column);
    }
    let is_unfinished = run.arrows.iter().any(|arrow| arrow.head.is_none());
    free.iter().copied().max().unwrap_or(0) + if is_unfinished { FLIGHT } else { 0 }
}

fn room_for_value(event: &Event) -> usize {
    let width = event.label.as_ref().map(|(_, value)| match value {
        Value::Vector(vector) => vector.digits().width(),
        other => other.compact().width(),
    });
    width
        .filter(|&width| width <= LONGEST_VALUE)
        .map_or(0, |width| width + 1)
}
