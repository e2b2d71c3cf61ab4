//! A cut across the timelines, and what it does to each message.

use super::{Edge, History, IN_TRANSIT, Rich, Step, Tone};
use crate::lesson::Lesson;
pub use crate::model::cut::{Crossing, Fate, Verdict};
use crate::model::words::listed;
use crate::model::{ArrowId, EventId, PerProcess, VectorClock};

/// How many events of each timeline are inside.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cut(pub PerProcess<usize>);

impl Cut {
    pub fn holds(&self, run: &History, event: EventId) -> bool {
        let event = run.event(event);
        event.position as usize <= self.0[event.process]
    }

    pub fn fate(&self, run: &History, arrow: ArrowId) -> Fate {
        let arrow = run.arrow(arrow);
        Fate::of(self.holds(run, arrow.tail), arrow.head.is_some_and(|head| self.holds(run, head)))
    }

    pub fn crossing(&self, run: &History) -> Crossing {
        let with =
            |fate| run.each_arrow().map(|(id, _)| id).filter(|&id| self.fate(run, id) == fate).collect();
        Crossing { in_transit: with(Fate::InTransit), orphans: with(Fate::Orphan) }
    }

    pub fn vector(&self) -> VectorClock {
        self.0.iter().map(|&inside| inside as u32).collect()
    }

    /// `21`, or `2,12` once a count has two digits.
    pub fn label(&self) -> String {
        self.vector().compact()
    }

    pub fn edges(&self) -> PerProcess<Option<Edge>> {
        self.0.iter().map(|&inside| Some(Edge::After(inside))).collect()
    }
}

impl Crossing {
    /// Adds the verdict and its reason to a step, and marks the crossing messages.
    pub fn explain(&self, mut step: Step, lesson: &Lesson, run: &History) -> Step {
        const MOST_MARKED: usize = 50;
        let names = |arrows: &[ArrowId]| listed(arrows.iter().map(|&arrow| run.arrow(arrow).name(lesson)));
        for (arrows, tone, tag) in
            [(&self.in_transit, Tone::Compared, IN_TRANSIT), (&self.orphans, Tone::Bad, "orphan")]
        {
            step = arrows.iter().take(MOST_MARKED).fold(step, |step, &arrow| step.tagged(arrow, tone, tag));
        }
        let verdict = self.verdict();
        step.finding(format!("in transit: {}", names(&self.in_transit)))
            .finding(format!("orphans:    {}", names(&self.orphans)))
            .finding(Rich::toned(verdict.word(), Tone::verdict(verdict != Verdict::Inconsistent)))
            .because(match verdict {
                Verdict::Inconsistent => {
                    "An orphan is an effect without its cause: the system was never in this state."
                }
                Verdict::Consistent => {
                    "No orphan, so the state is possible. What is in transit belongs to the channels."
                }
                Verdict::StronglyConsistent => {
                    "No orphan, so the cut is consistent. Nothing is in transit, so it is strongly consistent too."
                }
            })
    }
}
