//! Total order in three phases (Skeen): propose, agree on the largest, deliver from the head.

mod breaks;
mod explain;
mod machine;
mod quiz;
mod recipe;
mod rules;
mod tables;
#[cfg(test)]
mod tests;
mod vocabulary;
mod whole;

use super::{Algorithm, Topic};
use crate::lesson::{Form, Grammar};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "total-order",
        aliases: &[
            "skeen",
            "isis",
            "three-phase",
            "total-order-multicast",
            "atomic-broadcast",
        ],
        forms: &[
            Form::Send,
            Form::Multicast,
            Form::Broadcast,
            Form::Tick,
            Form::OwnCopy,
        ],
        controls: &[&vocabulary::PROPOSAL, &vocabulary::FINAL],
        breaks: &[&vocabulary::SKIP_CHECK],
        starts: true,
        example_processes: "{A: 100, B: 110}",
        ..Grammar::BARE
    },
    title: "Total order",
    topic: Topic::MessageOrder,
    rules: &[
        "Propose. A receiver proposes one more than the largest number that it has proposed or received as final, \
         and queues the message as undeliverable.",
        "Timestamps. 2.3 is the number 2, proposed by the third process. Position breaks ties.",
        "Agree. With every proposal in, the sender announces the largest as final.",
        "Deliver. A receiver re-sorts its queue, and delivers from the head while the head is final.",
        "Senders. A sender delivers its own message only if it is among the destinations.",
    ],
    skills: &[&quiz::PROPOSE, &quiz::AGREE, &quiz::HEAD],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
