//! Causal order for messages with one destination (Schiper, Eggli, Sandoz).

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
use crate::lesson::{Form, Grammar, Key, Shape};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "causal-multicast",
        aliases: &["ses", "schiper-eggli-sandoz", "causal-unicast"],
        forms: &[Form::Send, Form::Tick],
        options: &[Key::new(
            "tick_on_receive",
            Shape::Flag,
            "Tick on delivery and leave one's own table entry empty, as textbooks do.",
            "true",
        )],
        breaks: &[&vocabulary::SKIP_CHECK],
        quadratic: true,
        ..Grammar::BARE
    },
    title: "Causal multicast",
    topic: Topic::MessageOrder,
    rules: &[
        "State. Each process has a clock c, and a table V with one vector, or X, for each process.",
        "Send to Pj. Tick; attach c and V; then set V[j] = c.",
        "Rule. At Pj, deliver if the attached V[j] is X or ≤ cj. Otherwise buffer, and retry after each \
         delivery.",
        "Deliver. cj = max(cj, tm); merge the two tables entry by entry; V[j] = the new cj.",
        "Textbooks. They also tick on delivery and leave V[j] empty: `tick_on_receive: true`.",
    ],
    skills: &[&quiz::ATTACH, &quiz::RULE, &quiz::CLOCK, &hold_back::RETRY],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
