//! The consistent cuts of a run, ordered by inclusion. Each path from the empty cut to the whole is a run.

use super::History;
use super::cut::Cut;
use crate::lesson::limits;
use crate::model::{ArrowId, ProcessId};
use num_bigint::BigUint;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Debug)]
pub struct Lattice {
    pub count: usize,
    pub runs: BigUint,
    /// Each cut with the number of runs that lead to it. Empty if there are too many to list.
    pub listed: BTreeMap<Cut, BigUint>,
}

/// Why a lattice is not counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TooLarge {
    /// The lattice has more cuts than this number.
    Cuts(usize),
    Runs,
}

/// A lattice as one step shows it.
#[derive(Clone, Debug)]
pub struct Shown {
    pub lattice: Rc<Lattice>,
    /// The level that the step adds, beyond which nothing is drawn. `None` for the whole.
    pub level: Option<usize>,
    /// Whether each cut is shown as the number of runs that lead to it, instead of its label.
    pub as_runs: bool,
}

/// What a process can do next from a consistent cut.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// Its next event leaves the cut consistent.
    Free,
    /// Its next event receives this, which is not sent inside.
    Awaits(ArrowId),
    Finished,
}

impl Cut {
    /// How many events are inside.
    pub fn level(&self) -> usize {
        self.0.iter().sum()
    }

    pub fn next(&self, run: &History, process: ProcessId) -> Next {
        let Some(&event) = run.timelines[process].get(self.0[process]) else {
            return Next::Finished;
        };
        let unsent = run
            .heard(event)
            .find(|&arrow| !self.holds(run, run.arrow(arrow).tail));
        unsent.map_or(Next::Free, Next::Awaits)
    }

    /// With one more event of `process`.
    pub fn longer(&self, process: ProcessId) -> Self {
        let mut longer = self.clone();
        longer.0[process] += 1;
        longer
    }

    /// With one event fewer of `process`, if it has any.
    pub fn shorter(&self, process: ProcessId) -> Option<Self> {
        let mut shorter = self.clone();
        shorter.0[process] = self.0[process].checked_sub(1)?;
        Some(shorter)
    }
}

impl Lattice {
    /// Builds each level from the one before, and gives up as soon as a limit is passed.
    pub fn of(run: &History) -> Result<Self, TooLarge> {
        let processes = ProcessId::all(run.timelines.len());
        let most = limits::LATTICE_WORK / processes.len().max(1);
        let empty = Cut(processes.clone().map(|_| 0).collect());
        let mut level = BTreeMap::from([(empty, BigUint::from(1u8))]);
        let mut count = 1;
        let mut listed = level.clone();
        for _ in &run.events {
            let mut above: BTreeMap<Cut, BigUint> = BTreeMap::new();
            for (cut, runs) in &level {
                for process in processes
                    .clone()
                    .filter(|&process| cut.next(run, process) == Next::Free)
                {
                    *above.entry(cut.longer(process)).or_default() += runs;
                }
                if count + above.len() > most {
                    return Err(TooLarge::Cuts(most));
                }
            }
            if above.values().any(|runs| runs.bits() > limits::RUN_BITS) {
                return Err(TooLarge::Runs);
            }
            level = above;
            count += level.len();
            if count <= limits::LISTED_CUTS {
                listed.extend(level.clone());
            } else {
                listed.clear();
            }
        }
        Ok(Self {
            count,
            runs: level.into_values().sum(),
            listed,
        })
    }

    pub fn is_listed(&self) -> bool {
        !self.listed.is_empty()
    }

    /// The listed cuts that hold so many events.
    pub fn level(&self, events: usize) -> impl Iterator<Item = &Cut> + Clone {
        self.listed.keys().filter(move |cut| cut.level() == events)
    }
}

/// A number in full, or its first digits and its size if it would not fit on a line.
pub fn legible(number: &BigUint) -> String {
    const MOST_DIGITS: usize = 20;
    let digits = number.to_string();
    if digits.len() <= MOST_DIGITS {
        return digits;
    }
    format!("{}.{}…e{}", &digits[..1], &digits[1..4], digits.len() - 1)
}
