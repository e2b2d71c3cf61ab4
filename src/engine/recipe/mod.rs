//! How an algorithm describes its fresh problems, and the pieces that several recipes share.
//!
//! A released seed must give the same problem for ever, so a recipe never changes the order of its throws.

mod dice;
pub mod numbers;
pub mod runs;
pub mod scripts;

pub use dice::Dice;
pub use scripts::Script;

use crate::lesson::Node;
use crate::trace::Trace;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    One = 1,
    Two,
    Three,
}

impl Level {
    pub fn pick<T: Copy>(self, by_level: [T; 3]) -> T {
        by_level[self as usize - 1]
    }
}

/// What the user asked for.
#[derive(Clone, Copy)]
pub struct Request {
    pub seed: u64,
    pub level: Level,
    /// Which of the algorithm's kinds of problem, where it has several.
    pub case: Option<u8>,
}

/// Some of a lesson's keys.
pub type Keys = Vec<(&'static str, Node)>;

/// How a candidate is drawn.
pub enum Scenario {
    Numbers(fn(Level, &mut Dice) -> Option<Keys>),
    Script(Script),
}

pub struct Recipe {
    /// What to work out, for the lesson's `about`.
    pub task: &'static str,
    pub scenario: Scenario,
    /// Whether what is being practised really occurs in a candidate.
    pub is_worthwhile: fn(Request, &Trace) -> bool,
}

impl Recipe {
    pub fn has_cases(&self) -> bool {
        matches!(&self.scenario, Scenario::Script(script) if script.has_cases)
    }
}
