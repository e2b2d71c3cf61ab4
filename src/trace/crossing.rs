//! The words for the messages that cross a cut.

use super::cut::{Crossing, Verdict};
use super::{History, IN_TRANSIT, Rich, Step, Tone};
use crate::lesson::Lesson;
use crate::model::ArrowId;
use crate::model::words::listed;

impl Crossing {
    /// Adds the verdict and its reason to a step, and marks the crossing messages.
    pub fn explain(&self, mut step: Step, lesson: &Lesson, run: &History) -> Step {
        const MOST_MARKED: usize = 50;
        let names =
            |arrows: &[ArrowId]| listed(arrows.iter().map(|&arrow| run.arrow(arrow).name(lesson)));
        for (arrows, tone, tag) in [
            (&self.in_transit, Tone::Compared, IN_TRANSIT),
            (&self.orphans, Tone::Bad, "orphan"),
        ] {
            step = arrows
                .iter()
                .take(MOST_MARKED)
                .fold(step, |step, &arrow| step.tagged(arrow, tone, tag));
        }
        let verdict = self.verdict();
        step.finding(format!("in transit: {}", names(&self.in_transit)))
            .finding(format!("orphans:    {}", names(&self.orphans)))
            .finding(Rich::toned(verdict.word(), Tone::verdict(verdict != Verdict::Inconsistent)))
            .because(match verdict {
                Verdict::Inconsistent => {
                    "An orphan is an effect without its cause, so the system cannot have been in this state."
                }
                Verdict::Consistent => {
                    "There is no orphan, so the system could have been in this state. What is in transit belongs to the channels."
                }
                Verdict::StronglyConsistent => {
                    "There is no orphan, so the cut is consistent. Nothing is in transit, so it is strongly consistent too."
                }
            })
    }
}
