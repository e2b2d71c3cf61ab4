//! Causal order for any mix of destinations (Raynal, Schiper, Toueg).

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
        name: "causal-matrix",
        aliases: &["rst", "raynal-schiper-toueg"],
        forms: &[Form::Send, Form::Multicast, Form::Broadcast, Form::Tick],
        breaks: &[&vocabulary::SKIP_CHECK],
        quadratic: true,
        ..Grammar::BARE
    },
    title: "Causal order by matrix",
    topic: Topic::MessageOrder,
    rules: &[
        "State. SENT[k][l] counts the messages known to be sent from Pk to Pl. DELIV[k] counts those \
         delivered here from Pk.",
        "Send. Pi adds 1 to SENT[i][j] for each destination Pj, and attaches the matrix: ST.",
        "Rule. At Pj, from Pi: DELIV[k] ≥ ST[k][j] for every k, the message itself aside, so ST[i][j] − 1 \
         for the sender.",
        "Deliver. Add 1 to DELIV[i], and set SENT = max(SENT, ST), entry by entry.",
        "Buffer. Otherwise the message waits, and is retried after each delivery.",
    ],
    skills: &[&quiz::STAMP, &quiz::RULE, &quiz::COUNT, &hold_back::RETRY],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
