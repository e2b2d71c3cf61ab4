//! Lamport's clock: one counter a process. If a → b then C(a) < C(b), and not the other way round.

mod explain;
mod pseudocode;
mod quiz;
mod read;
mod recipe;
mod rules;
#[cfg(test)]
mod tests;

use super::{Algorithm, Topic};
use crate::engine::logical::{self, Logical};
use crate::lesson::{Grammar, Key, Shape};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "lamport",
        aliases: &["scalar", "lamport-timestamps", "lamport-logical"],
        options: &[Key::new(
            "d",
            Shape::Scalar,
            "What each event adds; 1 unless given.",
            "2",
        )],
        starts: true,
        ..logical::GRAMMAR
    },
    title: "Lamport clocks",
    topic: Topic::LogicalClocks,
    pseudocode: pseudocode::LINES,
    remarks: pseudocode::REMARKS,
    skills: &[&quiz::TICK, &quiz::RECEIVE, &quiz::COMPARE],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: |lesson, problems| {
        Some(Box::new(Logical::starting_at(
            lesson,
            read::clocks(lesson, problems)?,
        )))
    },
};
