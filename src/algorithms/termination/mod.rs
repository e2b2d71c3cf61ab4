//! Termination detection by weight throwing (Huang). The weights always sum to the whole.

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
use crate::lesson::{Form, Grammar, Key, Shape};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "termination",
        aliases: &["huang", "weight-throwing", "termination-detection"],
        forms: &[Form::Send, Form::Tick, Form::Weight, Form::Oldest],
        verbs: &[&IDLES],
        controls: &[&vocabulary::WEIGHT],
        starts: true,
        keys: &[
            AGENT,
            Key::new(
                "weight",
                Shape::Scalar,
                "The whole weight, which the agent starts with; 1 unless given.",
                "16",
            ),
        ],
        ..Grammar::BARE
    },
    title: "Termination detection",
    topic: Topic::GlobalState,
    rules: &[
        "Start. The controlling agent is active, with the whole weight: 1, unless stated. The others are idle, with 0. If starting weights are given, whoever holds some is active, and the whole is their sum.",
        "Send. A basic message takes part of its active sender's weight: half, unless stated.",
        "Receive. The receiver adds the message's weight to its own, and is active.",
        "Idle. A process that idles returns all its weight to the agent in a control message.",
        "End. The run has ended when the agent is idle and holds the whole again. The weights always sum to it.",
    ],
    skills: &[&quiz::MOVING_WEIGHT, &quiz::ENDED],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
