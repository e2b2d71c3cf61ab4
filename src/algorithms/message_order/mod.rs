//! Which orders a finished run keeps: synchronous ⊂ causal ⊂ FIFO, and total.

mod crown;
mod explain;
mod machine;
mod names;
mod quiz;
mod recipe;
mod rules;
#[cfg(test)]
mod tests;
mod whole;

use super::{Algorithm, Topic};
use crate::lesson::{Form, Grammar};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "message-order",
        aliases: &["message-ordering", "ordering"],
        forms: &[Form::Send, Form::Multicast, Form::Broadcast, Form::Tick],
        ..Grammar::BARE
    },
    title: "Message orders",
    topic: Topic::MessageOrder,
    rules: &[
        "FIFO. No message overtakes another on one channel.",
        "Causal. If send(m) → send(m'), no process receives m' first.",
        "Total. Any two processes receive their common messages in one order.",
        "Synchronous. There is no crown: no cycle of two or more messages in which each one's send precedes \
         the next one's receive.",
        "Hierarchy. synchronous ⊂ causal ⊂ FIFO ⊂ asynchronous. Total order is a separate matter.",
    ],
    skills: &[&quiz::FIFO, &quiz::CAUSAL, &quiz::TOTAL, &quiz::SYNCHRONOUS],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
