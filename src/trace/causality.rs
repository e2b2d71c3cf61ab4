//! The table that answers whether one event happened before another.

use crate::model::{EventId, ProcessId};

/// For each event and process, how many of that process's events are in the event's past, itself included.
#[derive(Clone, Debug)]
pub struct Causality {
    pub(super) width: usize,
    pub(super) known: Vec<u32>,
}

impl Causality {
    pub fn known(&self, event: EventId, process: ProcessId) -> u32 {
        self.known[event.index() * self.width + process.index()]
    }

    /// How many events happened before this one.
    pub fn past(&self, event: EventId) -> usize {
        ProcessId::all(self.width)
            .map(|process| self.known(event, process) as usize)
            .sum::<usize>()
            - 1
    }
}
