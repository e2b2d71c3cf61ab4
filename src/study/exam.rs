//! Sets the exam that was asked for.

use super::attempt::Attempt;
use super::generate::{Dice, Level, any_seed};
use super::mixed_paper::{FEWEST_MINUTES, Setter};
use super::paper::{Paper, examined_level, hard_to_guess, time_needed};
use crate::algorithms::{self, Algorithm};
use crate::course::Course;
use anyhow::Result;
use std::time::Duration;

pub const MINUTES: u64 = 20;
const MOST_PROBLEMS: usize = 12;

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

    /// Such as `mixed, 20 minutes`.
    pub fn title(self) -> String {
        let seed = self
            .seed
            .map(|seed| format!(", seed {seed}"))
            .unwrap_or_default();
        format!(
            "{}, {} minutes{seed}",
            self.only.map_or("mixed", Algorithm::name),
            self.minutes
        )
    }

    /// A mixed paper keeps to the algorithms of a folder's course, or else to the unit.
    pub fn paper(self, course: &Course) -> Result<Paper> {
        let dice = &mut Dice::new(self.seed.unwrap_or_else(any_seed));
        let level = self.level.unwrap_or(Level::Two);
        let own = course.own_algorithms();
        let unit = || {
            if own.is_empty() {
                algorithms::all()
                    .filter(|algorithm| algorithm.is_in_unit())
                    .collect()
            } else {
                own
            }
        };
        let algorithms: Vec<_> = self.only.map_or_else(unit, |only| vec![only]);
        if self.only.is_none() && self.minutes >= FEWEST_MINUTES {
            return Setter {
                course,
                algorithms,
                level,
                minutes: self.minutes,
            }
            .paper(dice);
        }
        Ok(Paper {
            problems: problems(algorithms, level, self.time(), dice)?,
            theory: Vec::new(),
        })
    }
}

/// As many fresh problems as can be done in the time, and at least one.
fn problems(
    mut algorithms: Vec<&'static Algorithm>,
    level: Level,
    mut left: Duration,
    dice: &mut Dice,
) -> Result<Vec<Attempt>> {
    dice.shuffle(&mut algorithms);
    let mut problems = Vec::new();
    for algorithm in algorithms.into_iter().cycle().take(MOST_PROBLEMS) {
        let problem = hard_to_guess(algorithm, examined_level(algorithm, level), dice)?;
        let needed = time_needed(&problem);
        if needed > left && !problems.is_empty() {
            break;
        }
        left = left.saturating_sub(needed);
        problems.push(problem);
    }
    Ok(problems)
}
