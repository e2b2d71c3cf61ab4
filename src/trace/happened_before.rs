//! Happened-before, from the figure alone. It never reads an algorithm's clocks.

use super::{Causality, History, Step, Tone};
use crate::model::words::joined;
use crate::model::{ArrowId, EventId, Relation};

impl History {
    pub fn precedes(&self, a: EventId, b: EventId) -> bool {
        a != b && self.causality().known(b, self.event(a).process) >= self.event(a).position
    }

    pub fn relation(&self, a: EventId, b: EventId) -> Relation {
        match (self.precedes(a, b), self.precedes(b, a)) {
            (true, _) => Relation::Before,
            (_, true) => Relation::After,
            _ if a == b => Relation::Equal,
            _ => Relation::Concurrent,
        }
    }

    /// The messages that carry `a` to `b`, in order. Between them the chain runs along a timeline.
    pub fn chain(&self, a: EventId, b: EventId) -> Option<Vec<(ArrowId, EventId)>> {
        if !self.precedes(a, b) {
            return None;
        }
        let mut hops = Vec::new();
        let mut here = b;
        while self.event(here).process != self.event(a).process {
            // The first event of a timeline to know of `a` can only have heard of it.
            let timeline = &self.timelines[self.event(here).process];
            let first = timeline[timeline.partition_point(|&event| !self.precedes(a, event))];
            let tells = |tail| tail == a || self.precedes(a, tail);
            let arrow = self
                .heard(first)
                .find(|&arrow| tells(self.arrow(arrow).tail))?;
            hops.push((arrow, first));
            here = self.arrow(arrow).tail;
        }
        hops.reverse();
        Some(hops)
    }

    /// Happened-before. It is worked out on first use.
    pub fn causality(&self) -> &Causality {
        self.causality.get_or_init(|| Causality::of(self))
    }

    /// Adds to a step the proof of how two events are related: the chain, or that there is none.
    pub fn prove(&self, step: Step, a: EventId, b: EventId) -> Step {
        let step = step.events([a, b], Tone::Compared);
        let (first, last) = if self.precedes(b, a) { (b, a) } else { (a, b) };
        let from = self.name(first);
        let to = self.name(last);
        let Some(hops) = self.chain(first, last) else {
            let reason =
                format!("No chain of timelines and messages leads from {from} to {to}, or back.");
            return step.because(if a == b {
                "They are the same event."
            } else {
                &reason
            });
        };
        let mut events = vec![first];
        events.extend(
            hops.iter()
                .flat_map(|&(arrow, head)| [self.arrow(arrow).tail, head]),
        );
        events.push(last);
        events.dedup();
        let how = if hops.is_empty() {
            "on one timeline"
        } else {
            "by timelines and messages"
        };
        step.finding(format!(
            "chain: {}",
            joined(events.iter().map(|&event| self.name(event)), " → ")
        ))
        .because(format!("{from} leads to {to} {how}."))
        .arrows(hops.iter().map(|hop| hop.0), Tone::Good)
        .events(events, Tone::Good)
    }
}

impl Causality {
    fn of(history: &History) -> Self {
        let width = history.timelines.len();
        let mut known = vec![0; width * history.events.len()];
        for (id, event) in history.each_event() {
            let (earlier, rest) = known.split_at_mut(id.index() * width);
            let previous = (event.position as usize)
                .checked_sub(2)
                .map(|at| history.timelines[event.process][at]);
            for cause in previous
                .into_iter()
                .chain(history.heard(id).map(|arrow| history.arrow(arrow).tail))
            {
                for (own, theirs) in rest
                    .iter_mut()
                    .zip(&earlier[cause.index() * width..][..width])
                {
                    *own = (*own).max(*theirs);
                }
            }
            rest[event.process.index()] = event.position;
        }
        Self { width, known }
    }
}
