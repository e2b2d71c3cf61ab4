//! Causal broadcast (Birman, Schiper, Stephenson).

mod explain;
mod machine;
mod quiz;
mod recipe;
mod report;
mod rules;
#[cfg(test)]
mod tests;
mod vocabulary;
mod whole;

use super::{Algorithm, Topic};
use crate::engine::hold_back;
use crate::lesson::{Form, Grammar};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "causal-broadcast",
        aliases: &["bss", "birman-schiper-stephenson", "cbcast"],
        forms: &[Form::Broadcast, Form::Tick],
        breaks: &[
            &vocabulary::SKIP_RULE_1,
            &vocabulary::SKIP_RULE_2,
            &vocabulary::TICK_ON_RECEIVE,
        ],
        ..Grammar::BARE
    },
    title: "Causal broadcast",
    topic: Topic::MessageOrder,
    rules: &[
        "Broadcast. Pi adds 1 to its own entry, and stamps the message with its clock: tm.",
        "Rule 1. At Pj, from Pi: cj[i] = tm[i] − 1. Is anything from this sender missing? If it fails, Rule \
         2 is not asked.",
        "Rule 2. cj[k] ≥ tm[k] for every other k. Is anything missing that the sender had seen?",
        "Deliver. If both hold, cj = max(cj, tm). A receive never adds 1.",
        "Buffer. Otherwise the message waits. After each delivery the buffer is tried from its oldest \
         entry; a failed entry keeps its place; a delivery starts the pass again.",
    ],
    skills: &[
        &quiz::STAMP,
        &quiz::RULE_1,
        &quiz::RULE_2,
        &quiz::CLOCK,
        &hold_back::RETRY,
    ],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
