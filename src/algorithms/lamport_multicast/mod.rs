//! Totally ordered multicast by Lamport clocks: queue by timestamp, acknowledge to all, deliver from the head.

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
        name: "lamport-multicast",
        aliases: &["totally-ordered-multicast", "lamport-total-order"],
        forms: &[Form::Broadcast, Form::Group, Form::Tick, Form::Oldest],
        controls: &[&vocabulary::ACK],
        breaks: &[&vocabulary::SKIP_CHECK, &vocabulary::REORDER],
        starts: true,
        example_processes: "{A: 100, B: 110}",
        ..Grammar::BARE
    },
    title: "Lamport's multicast",
    topic: Topic::MessageOrder,
    rules: &[
        "Multicast. The sender adds 1 to its clock, and sends the message with that time to the whole group, \
         itself included. Channels are FIFO.",
        "Timestamps. 5.1 is the time 5 at the first process. Position breaks ties.",
        "Receive. Any arrival sets the clock to max(own, carried) + 1. A receiver queues a message by its \
         timestamp, and in the same event sends an ack with its own time to all the others.",
        "Senders. A message is its sender's ack as well.",
        "Deliver. The head of the queue is delivered once every other process has acknowledged it, or has \
         been heard from with a later timestamp.",
    ],
    skills: &[&quiz::STAMP, &quiz::CLOCK, &quiz::HEAD, &quiz::COST],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
