//! The search of every order, for an algorithm that can say when two runs have the same future.
//!
//! It first counts. Moves of different processes commute, so one that has been tried sleeps in the
//! branches beside it until its process moves, and each state of the plain search is met by one path.
//! The counts below a state are kept, and are added again wherever an equal one is met.
//!
//! Once the count passes the bound it starts again for the verdict alone, and from each state tries only
//! a group of moves that the others cannot affect. That reaches every way in which a run can end.

use super::findings::{Counts, Findings};
use super::walk::Walk;
use crate::lesson::{Move, Statement};
use crate::trace::state_hash::digest;
use std::collections::HashMap;

struct Stop {
    walk: Walk,
    key: u128,
    /// The move that led here; `None` for the start.
    by: Option<Move>,
    untried: Vec<Move>,
    /// Each is tried only if all moves before it were refused. The next is last.
    other_groups: Vec<Vec<Move>>,
    /// The possible moves that have been tried, here or in an earlier branch.
    asleep: Vec<Move>,
    counted_before: Counts,
}

pub struct Merging {
    path: Vec<Stop>,
    below: HashMap<u128, Counts>,
}

impl Merging {
    pub fn new(start: &Walk, findings: &Findings) -> Self {
        let mut search = Self {
            path: Vec::new(),
            below: HashMap::new(),
        };
        search.enter(start.clone(), 0, None, Vec::new(), findings);
        search
    }

    pub fn depth(&self) -> usize {
        self.path.len()
    }

    /// The moves of the run that ends here, if it is the first to do damage.
    pub fn step(&mut self, findings: &mut Findings) -> Option<Vec<Statement>> {
        let here = self.path.last_mut()?;
        if let Some(next) = here.untried.pop() {
            self.try_move(next, findings);
        } else if let Some(group) = here.other_groups.pop()
            && here.asleep.is_empty()
        {
            here.untried = group.into_iter().rev().collect();
        } else {
            return self.leave(findings);
        }
        None
    }

    fn enter(
        &mut self,
        walk: Walk,
        key: u128,
        by: Option<Move>,
        asleep: Vec<Move>,
        findings: &Findings,
    ) {
        let mut other_groups = if findings.is_reduced {
            walk.independent_groups()
        } else {
            vec![walk.moves()]
        };
        other_groups.reverse();
        let untried = other_groups
            .pop()
            .unwrap_or_default()
            .into_iter()
            .rev()
            .collect();
        let counted_before = findings.counts();
        self.path.push(Stop {
            walk,
            key,
            by,
            untried,
            other_groups,
            asleep,
            counted_before,
        });
    }

    fn try_move(&mut self, next: Move, findings: &mut Findings) {
        let Some(here) = self
            .path
            .last_mut()
            .filter(|here| !here.asleep.contains(&next))
        else {
            return;
        };
        let mut walk = here.walk.clone();
        if !walk.take(next) {
            return;
        }
        let sleeps_on = |other: &Move| !findings.is_reduced && other.process != next.process;
        let asleep: Vec<Move> = here.asleep.iter().copied().filter(sleeps_on).collect();
        here.asleep.push(next);
        let key = digest((
            walk.state_hash(),
            asleep.iter().map(digest).fold(0, u128::wrapping_add),
        ));
        match self.below.get(&key) {
            Some(_) if findings.is_reduced => {}
            Some(&counts) => findings.add(counts),
            None => {
                self.enter(walk, key, Some(next), asleep, findings);
                findings.states += 1;
            }
        }
    }

    fn leave(&mut self, findings: &mut Findings) -> Option<Vec<Statement>> {
        let here = self.path.pop()?;
        let fails = here.asleep.is_empty() && findings.count_order(&here.walk);
        self.below
            .insert(here.key, findings.counts().since(here.counted_before));
        let moves = self.path.iter().filter_map(|stop| stop.by).chain(here.by);
        (fails && findings.failure.is_none()).then(|| moves.map(Statement::Move).collect())
    }
}
