//! Lamport's clock: one counter a process. If a → b then C(a) < C(b), and not the other way round.

mod explain;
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
    rules: &[
        "Tick. Every event adds d, which is 1 unless the lesson says otherwise. A message carries the time \
         of its send: tm.",
        "Receive. C = max(C, tm) + d. To tick first and take max(C, tm + d) gives the same.",
        "Happened-before. a → b when a chain of timelines and messages leads from a to b. It is a strict \
         partial order.",
        "Clock condition. If a → b then C(a) < C(b). The converse is false.",
        "Total order. Sort by time, and break ties by process position.",
    ],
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
