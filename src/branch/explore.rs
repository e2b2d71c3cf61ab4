//! Tries every arrival order of a lesson's messages.
//!
//! Two runs in which every process sees the same things in the same order are in the same state, however
//! their events interleave. They are merged, and count as one order.

use super::Draft;
use super::walk::Walk;
use crate::lesson::{Lesson, Move, Rejected};
use crate::model::PerProcess;
use crate::trace::{Solution, Trace};
use std::collections::HashSet;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

pub const MOST_STATES: usize = 1_000_000;
/// Runs longer than this have far more orders than any bound allows.
pub const LONGEST_RUN: usize = 300;

/// A digest of all that each process has seen. At 128 bits, two states never share one by chance.
type Seen = PerProcess<u128>;

fn digest(value: impl Hash) -> u128 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    let low = hasher.finish();
    hasher.write_u8(1);
    u128::from(hasher.finish()) << 64 | u128::from(low)
}

struct Stop {
    walk: Walk,
    seen: Seen,
    /// The move that led here; `None` for the start, or for what a broken rule had put off.
    by: Option<Move>,
    untried: Vec<Move>,
    moved: bool,
}

impl Stop {
    fn new(walk: Walk, seen: Seen, by: Option<Move>) -> Self {
        let mut untried = [walk.initiatives(), walk.arrivals()].concat();
        untried.reverse();
        Self { walk, seen, by, untried, moved: false }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub states: usize,
    pub orders: usize,
    pub unsafe_orders: usize,
    /// Whether every order was tried.
    pub exhausted: bool,
    /// Whether the algorithm promises anything to check.
    pub judged: bool,
    /// The script of the shortest failing order found.
    pub failure: Option<Vec<String>>,
}

pub struct Explorer {
    lesson: Rc<Lesson>,
    draft: Draft,
    start: Walk,
    path: Vec<Stop>,
    visited: HashSet<u128>,
    bound: usize,
    /// The first pass counts the orders. If one fails, a second looks for the fewest moves that show damage.
    shortening: bool,
    pub findings: Findings,
}

impl Explorer {
    pub fn new(solution: &Solution, bound: usize) -> Self {
        let start = Walk::new(&solution.lesson, solution.at_start());
        let mut explorer = Self {
            lesson: Rc::clone(&solution.lesson),
            draft: Draft::of(&solution.lesson, "another order of events", solution.source.name()),
            findings: Findings { judged: start.clone().audit().is_some(), ..Findings::default() },
            start,
            path: Vec::new(),
            visited: HashSet::new(),
            bound,
            shortening: false,
        };
        explorer.begin();
        explorer
    }

    fn begin(&mut self) {
        self.visited.clear();
        self.path = vec![Stop::new(self.start.clone(), PerProcess::filled(self.lesson.size(), 0), None)];
    }

    pub fn is_done(&self) -> bool {
        self.path.is_empty()
    }

    pub fn stop(&mut self) {
        self.path.clear();
    }

    /// Does a bounded amount of work, so that a caller can show progress or stop.
    pub fn work(&mut self, moves: usize) {
        for _ in 0..moves {
            if self.visited.len() >= self.bound || self.path.len() > LONGEST_RUN {
                return self.stop();
            }
            let Some(here) = self.path.last_mut() else { return };
            match here.untried.pop() {
                Some(next) => self.try_move(next),
                None => self.leave(),
            }
        }
    }

    fn try_move(&mut self, next: Move) {
        let Some(here) = self.path.last_mut() else { return };
        let mut seen = here.seen.clone();
        seen[next.process] = digest((seen[next.process], next));
        let key = digest(&*seen);
        if self.visited.contains(&key) {
            here.moved = true;
            return;
        }
        let mut walk = here.walk.clone();
        if !walk.take(next) {
            return;
        }
        here.moved = true;
        self.visited.insert(key);
        self.findings.states += usize::from(!self.shortening);
        self.path.push(Stop::new(walk, seen, Some(next)));
        if self.shortening {
            self.shorten();
        }
    }

    fn shorten(&mut self) {
        let is_shorter = self.findings.failure.as_ref().is_none_or(|known| self.path.len() - 1 < known.len());
        let fails = is_shorter
            && self
                .path
                .last()
                .and_then(|here| here.walk.clone().audit())
                .is_some_and(|damage| !damage.is_empty());
        if fails {
            self.findings.failure = Some(self.script());
        }
        if fails || !is_shorter {
            self.path.pop();
        }
    }

    fn script(&self) -> Vec<String> {
        self.path.iter().filter_map(|stop| stop.by).map(|done| self.lesson.sentence(done)).collect()
    }

    fn leave(&mut self) {
        let Some(here) = self.path.last_mut() else { return };
        if !std::mem::replace(&mut here.moved, true) {
            let mut walk = here.walk.clone();
            if walk.wind_down() {
                let seen = here.seen.iter().map(|seen| digest((seen, "put off"))).collect();
                return self.path.push(Stop::new(walk, seen, None));
            }
            if !self.shortening {
                self.findings.orders += 1;
                if walk.audit().is_some_and(|damage| !damage.is_empty()) {
                    self.findings.unsafe_orders += 1;
                    self.findings.failure = self.findings.failure.take().or_else(|| Some(self.script()));
                }
            }
        }
        self.path.pop();
        if self.path.is_empty() && !self.shortening {
            self.findings.exhausted = true;
            self.shortening = self.findings.failure.is_some();
            if self.shortening {
                self.begin();
            }
        }
    }

    /// The shortest failing order found, as a lesson.
    pub fn failing_lesson(&self) -> Option<Result<Trace, Rejected>> {
        self.findings.failure.as_ref().map(|script| self.draft.play(script, script.len()))
    }
}

impl Findings {
    /// Never says "safe" of a search that did not finish.
    pub fn report(&self) -> String {
        let Self { states, orders, unsafe_orders, .. } = self;
        let tried = crate::model::words::counted(*orders, "arrival order");
        match (self.exhausted, self.judged, unsafe_orders) {
            (false, _, 0) => {
                format!("Not exhausted: stopped after {states} states and {tried}, with no damage so far.")
            }
            (false, ..) => format!(
                "Not exhausted: stopped after {states} states and {tried}, of which {unsafe_orders} do \
                 damage."
            ),
            (true, false, _) => format!(
                "{tried} ({states} states). This algorithm delays and records nothing, so no order can \
                 break it."
            ),
            (true, true, 0) => format!("{tried} ({states} states): all safe."),
            (true, true, _) => format!("{tried} ({states} states), with damage in {unsafe_orders}."),
        }
    }
}
