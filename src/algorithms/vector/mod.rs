//! Vector clocks: a → b exactly when V(a) < V(b).

mod explain;
mod pseudocode;
pub(super) mod quiz;
mod read;
mod recipe;
mod rules;
#[cfg(test)]
mod tests;
mod wide;

use super::{Algorithm, Topic};
use crate::engine::logical::{self, Logical};
use crate::lesson::{Form, Grammar, Key, Problems, Shape};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "vector",
        aliases: &["vector-time", "fidge-mattern", "vc"],
        forms: &[
            Form::Tick,
            Form::Send,
            Form::Multicast,
            Form::Broadcast,
            Form::Log,
        ],
        keys: &[
            logical::COMPARE,
            Key::new(
                "hosts",
                Shape::Map,
                "The full name that a log gives each process.",
                "{P1: db.example.org}",
            ),
        ],
        starts: true,
        ..logical::GRAMMAR
    },
    title: "Vector clocks",
    topic: Topic::LogicalClocks,
    pseudocode: pseudocode::LINES,
    remarks: pseudocode::REMARKS,
    skills: &[&quiz::TICK, &quiz::RECEIVE, &quiz::COMPARE],
    recipe: &recipe::RECIPE,
    caveat: Some(|lesson| {
        explain::impossible_start(lesson, &read::clocks(lesson, &mut Problems::default())?)
    }),
    build: |lesson, problems| {
        read::check_hosts(lesson, problems);
        Some(Box::new(Logical::starting_at(
            lesson,
            read::clocks(lesson, problems)?,
        )))
    },
};
