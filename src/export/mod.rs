//! A lesson's working, answers and diagram as text, Markdown, JSON, SVG and HTML.

pub mod figure;
pub mod json;
pub mod markdown;
pub mod schema;
mod svg;
pub mod text;
pub mod worksheet;

use crate::model::StepId;
use crate::trace::{Solution, Step};
use std::io;
use std::ops::ControlFlow;

/// Writes every step as it is worded, and stops at the first error.
fn stream(solution: &Solution, mut write: impl FnMut(StepId, &Step) -> io::Result<()>) -> io::Result<()> {
    let mut outcome = Ok(());
    solution.each_step(|id, step| {
        outcome = write(id, &step);
        if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    outcome
}

/// Text that stays text in HTML and SVG.
fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace('\'', "&#39;")
}

/// A step's title, with its event where it has one.
fn heading(solution: &Solution, step: &Step) -> String {
    step.event
        .map_or(step.title.clone(), |event| format!("{} ({})", step.title, solution.history.name(event)))
}
