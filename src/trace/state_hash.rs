//! What a search of every order needs to know to treat two runs as one.

use super::History;
use crate::model::{MessageId, PerProcess};
use std::hash::{DefaultHasher, Hash, Hasher};

/// At 128 bits, two states never share one by chance.
pub fn digest(value: impl Hash) -> u128 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    let low = hasher.finish();
    hasher.write_u8(1);
    u128::from(hasher.finish()) << 64 | u128::from(low)
}

/// What arrivals can still make a process do, from now to the end of any run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reaction {
    MaySend,
    /// No arrival makes it send.
    Silent,
    /// It is silent, and the order of its moves changes no damage, no snapshot and nothing that it sends.
    Indifferent,
}

/// Messages, a bit each.
pub type MessageSet = u128;

/// Of the `wanted` messages, those sent in the past of each process, and of each message's send.
/// There may be no more messages than a set has bits.
pub fn sends_in_the_past(
    run: &History,
    messages: usize,
    wanted: impl Iterator<Item = MessageId>,
) -> (PerProcess<MessageSet>, Vec<MessageSet>) {
    let wanted: MessageSet = wanted.fold(0, |set, message| set | 1 << message.index());
    let mut of_process = PerProcess::filled(run.timelines.len(), 0);
    let mut of_send = vec![0; messages];
    for event in &run.events {
        let past = &mut of_process[event.process];
        if let Some(heard) = event.hears.and_then(|arrow| run.arrow(arrow).message()) {
            *past |= of_send[heard.index()];
        }
        for sent in event.sends().filter_map(|arrow| run.arrow(arrow).message()) {
            *past |= wanted & 1 << sent.index();
            of_send[sent.index()] = *past;
        }
    }
    of_send
        .iter_mut()
        .enumerate()
        .filter(|(at, _)| wanted >> at & 1 == 0)
        .for_each(|(_, past)| *past = 0);
    (of_process, of_send)
}
