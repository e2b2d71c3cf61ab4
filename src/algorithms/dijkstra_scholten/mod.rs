//! Termination detection by a tree of signals (Dijkstra and Scholten). Every basic message is answered once.

mod explain;
mod machine;
mod quiz;
mod recipe;
mod rules;
#[cfg(test)]
mod tests;
mod vocabulary;
mod whole;

use super::{Algorithm, Topic};
use crate::engine::diffusion::vocabulary::{AGENT, IDLES};
use crate::lesson::{Form, Grammar};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "dijkstra-scholten",
        aliases: &["diffusing-computation"],
        forms: &[Form::Send, Form::Tick, Form::Oldest],
        verbs: &[&IDLES],
        controls: &[&vocabulary::SIGNAL],
        breaks: &[&vocabulary::LEAVE_EARLY],
        keys: &[AGENT],
        ..Grammar::BARE
    },
    title: "Dijkstra-Scholten",
    topic: Topic::GlobalState,
    rules: &[
        "Start. The agent is active, and is the root of a tree. The others are idle, and outside it.",
        "Send. A basic message adds 1 to its sender's deficit, and a signal takes 1 off its receiver's.",
        "Receive. A receiver outside the tree joins as the sender's child. One inside signals back at once. \
         Either is then active.",
        "Leave. An idle process with no deficit leaves the tree, and signals its parent.",
        "End. The run has ended when the agent is idle with no deficit.",
    ],
    skills: &[&quiz::DEFICIT, &quiz::JOINING, &quiz::LEAVING, &quiz::ENDED],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
