//! Matrix clocks: row i at Pi is its vector clock, and row k is what it knows of Pk's.

mod explain;
mod quiz;
mod recipe;
mod rules;
#[cfg(test)]
mod tests;

pub(super) use explain::{matrices_table, matrix_row};

use super::{Algorithm, Topic, vector};
use crate::engine::logical::{self, Logical};
use crate::lesson::Grammar;
use crate::model::Matrix;

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "matrix",
        aliases: &["matrix-time"],
        quadratic: true,
        ..logical::GRAMMAR
    },
    title: "Matrix clocks",
    topic: Topic::LogicalClocks,
    rules: &[
        "State. Row i at Pi is its vector clock. Row k is what it knows of Pk's.",
        "Tick. Every event adds 1 to M[i][i]. A message carries the whole matrix: tm.",
        "Receive from Pj. Own row = max(own row, row j of tm); then every entry = max with tm's; then tick.",
        "Column minimum. It counts the events of that process which everyone is known to have seen, so \
         their log entries can go.",
    ],
    skills: &[
        &quiz::TICK,
        &quiz::RECEIVE,
        &quiz::MINIMUM,
        &vector::quiz::COMPARE,
    ],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: |lesson, _| Some(Box::new(Logical::new(lesson, Matrix::zero(lesson.size())))),
};
