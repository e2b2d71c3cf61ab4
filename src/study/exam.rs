//! Sets an exam paper of whole problems.

use super::attempt::Attempt;
use super::generate::{Dice, Level, any_seed};
use super::{practice, variety};
use crate::algorithms::{self, Algorithm};
use anyhow::Result;
use std::time::Duration;

pub const MINUTES: u64 = 20;
const MOST_PROBLEMS: usize = 12;
const TO_READ_A_PROBLEM: Duration = Duration::from_secs(60);
const TO_ANSWER_A_PART: Duration = Duration::from_secs(25);

/// The exam that was asked for. Asking for the same again resumes it.
#[derive(Clone, Copy)]
pub struct Terms {
    pub only: Option<&'static Algorithm>,
    pub level: Option<Level>,
    pub seed: Option<u64>,
    pub minutes: u64,
}

impl Default for Terms {
    fn default() -> Self {
        Self {
            only: None,
            level: None,
            seed: None,
            minutes: MINUTES,
        }
    }
}

impl Terms {
    pub fn time(self) -> Duration {
        Duration::from_mins(self.minutes)
    }

    pub fn paper(self) -> Result<Vec<Attempt>> {
        paper(
            self.only,
            self.level,
            self.minutes,
            &mut Dice::new(self.seed.unwrap_or_else(any_seed)),
        )
    }
}

fn time_needed(problem: &Attempt) -> Duration {
    TO_READ_A_PROBLEM + TO_ANSWER_A_PART * problem.answers.len() as u32
}

/// The first of a few fresh problems in which guessing pays little, or else the one in which it pays least.
fn hard_to_guess(algorithm: &'static Algorithm, level: Level, dice: &mut Dice) -> Result<Attempt> {
    const DRAWS: usize = 12;
    const LITTLE: f64 = 0.2;
    let mut draw = || practice::fresh(algorithm, level, dice).map(Attempt::new);
    let mut best = draw()?;
    for _ in 1..DRAWS {
        if variety::guessed_share(&best) <= LITTLE {
            break;
        }
        best = std::cmp::min_by(best, draw()?, |a, b| {
            variety::guessed_share(a).total_cmp(&variety::guessed_share(b))
        });
    }
    Ok(best)
}

/// As many fresh problems as can be done in the time, and at least one.
pub fn paper(
    only: Option<&'static Algorithm>,
    level: Option<Level>,
    minutes: u64,
    dice: &mut Dice,
) -> Result<Vec<Attempt>> {
    // A mixed exam keeps to the unit, so that a seed's paper does not change as algorithms are added.
    let unit = || {
        algorithms::all()
            .filter(|algorithm| algorithm.is_in_unit())
            .collect()
    };
    let mut algorithms: Vec<_> = only.map_or_else(unit, |only| vec![only]);
    dice.shuffle(&mut algorithms);
    let mut paper = Vec::new();
    let mut left = Duration::from_mins(minutes);
    for algorithm in algorithms.into_iter().cycle().take(MOST_PROBLEMS) {
        let problem = hard_to_guess(algorithm, level.unwrap_or(Level::Two), dice)?;
        let needed = time_needed(&problem);
        if needed > left && !paper.is_empty() {
            break;
        }
        left = left.saturating_sub(needed);
        paper.push(problem);
    }
    Ok(paper)
}
