//! NTP: an offset and a delay from each exchange; of the eight latest, the least delay wins.

mod explain;
mod machine;
mod quiz;
mod read;
mod recipe;
mod rules;
#[cfg(test)]
mod tests;
mod whole;

use super::{Algorithm, Topic};
use crate::engine::exchange;
use crate::lesson::{Grammar, Key, Shape};

pub static ALGORITHM: Algorithm = Algorithm {
    grammar: Grammar {
        name: "ntp",
        aliases: &["network-time-protocol", "sntp"],
        keys: &[
            exchange::EXCHANGES,
            exchange::MIN_DELAY,
            Key::new(
                "stratum",
                Shape::Scalar,
                "The server's stratum; 1 unless given.",
                "2",
            ),
        ],
        ..exchange::GRAMMAR
    },
    title: "NTP",
    topic: Topic::PhysicalClocks,
    rules: &[
        "Timestamps. The client sends at T1 and hears back at T4; the server receives at T2 and replies at \
         T3. They are also written T(i−3) to T(i).",
        "Offset. ((T2 − T1) + (T3 − T4)) / 2: how far the server is ahead.",
        "Delay. (T4 − T1) − (T3 − T2): the time on the network.",
        "Accuracy. The true offset is within delay / 2 of the estimate. If no message can be quicker than \
         some least delay, subtract that.",
        "Filter. Of the eight latest samples the one with the least delay wins; of equals, the latest.",
        "New time. The last T4 + the chosen offset. Exchanges that overlap are separate tries: the chosen \
         one's own T4 is used.",
        "Strata. Stratum 0 is a reference clock. A client is one stratum further from it than its server.",
    ],
    skills: &[
        &quiz::OFFSET,
        &quiz::DELAY,
        &quiz::FILTER,
        &quiz::TIME,
        &exchange::quiz::ACCURACY,
    ],
    recipe: &recipe::RECIPE,
    caveat: None,
    build: machine::build,
};
