//! Cristian's algorithm: take the server's time, plus half of the time spent on the network.

mod explain;
mod machine;
mod quiz;
mod read;
mod recipe;
mod replies;
mod rules;
#[cfg(test)]
mod tests;
mod whole;

use super::{Algorithm, Topic};
use crate::engine::exchange;
use crate::lesson::{Grammar, Key, Shape};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "cristian",
        aliases: &["christian", "cristians", "christians"],
        keys: &[
            exchange::EXCHANGES,
            Key::new(
                "replies",
                Shape::Any,
                "In place of `exchanges`: separate tries, each with `server`, and `round_trip` or `sent` and `received`.",
                "[{round_trip: 20, server: 342}]",
            ),
            exchange::MIN_DELAY,
            Key::new(
                "legs",
                Shape::List,
                "How long the request and the reply truly took, in the chosen exchange.",
                "[3, 1]",
            ),
        ],
        ..exchange::GRAMMAR
    },
    title: "Cristian's algorithm",
    topic: Topic::PhysicalClocks,
    rules: &[
        "Timestamps. The client sends at t1 and hears back at t4. The server receives at t2 and replies at \
         t3.",
        "One way. Round trip = t4 − t1; computation = t3 − t2; one way = their difference / 2.",
        "New time. t3 + one way.",
        "Error. The two legs are assumed equal. If they are not, the clock is off by half their difference, \
         which is at most one way.",
        "Accuracy. The true time is within one way of the new time. If no message can be quicker than some \
         least delay, the accuracy is ± (one way − least delay).",
        "A table of replies. The one with the shortest round trip is used as it stands; of equals, the last. \
         New time = the server's time + round trip / 2.",
        "Several exchanges. The one with the shortest one way is used, carried forward to the latest t4. \
         Exchanges that overlap are separate tries, and nothing is carried forward.",
    ],
    skills: &[
        &quiz::TRIP,
        &quiz::ONE_WAY,
        &quiz::TIME,
        &quiz::CHOICE,
        &exchange::quiz::ACCURACY,
    ],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
