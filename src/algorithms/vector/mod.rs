//! Vector clocks: a → b exactly when V(a) < V(b).

mod explain;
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
    rules: &[
        "Tick. Every event adds 1 to the process's own entry. A message carries the vector of its send: tm.",
        "Receive. First V = max(V, tm), entry by entry; then tick.",
        "Compare. V(a) < V(b) when no entry is larger and some entry is smaller. If each is ahead \
         somewhere, they are concurrent.",
        "Meaning. a → b exactly when V(a) < V(b). The sum of the entries, less 1, counts the events before.",
        "Cost. Every message carries one number for each process.",
    ],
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
