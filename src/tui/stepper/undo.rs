//! The runs that `u` goes back through, and which of them no file holds.
//!
//! Only the original is kept as a run. A what-if is kept as a change to a text, and is run again when it is
//! needed, so a move costs a few bytes however long the lesson is.

use std::collections::VecDeque;
use std::rc::Rc;

use crate::algorithms;
use crate::lesson::{Rejected, Source};
use crate::model::StepId;
use crate::trace::Trace;

/// Past this many bytes of changes, the oldest moves can no longer be undone.
const MOST_BYTES: usize = 32 << 20;

/// Turns one text into another that begins and ends alike.
struct Patch {
    same_start: usize,
    middle: String,
    same_end: usize,
}

impl Patch {
    fn between(from: &str, to: &str) -> Self {
        fn shared_bytes(pairs: impl Iterator<Item = (char, char)>) -> usize {
            pairs
                .take_while(|(a, b)| a == b)
                .map(|(a, _)| a.len_utf8())
                .sum()
        }
        let same_start = shared_bytes(from.chars().zip(to.chars()));
        let same_end = shared_bytes(
            from[same_start..]
                .chars()
                .rev()
                .zip(to[same_start..].chars().rev()),
        );
        Self {
            same_start,
            middle: to[same_start..to.len() - same_end].into(),
            same_end,
        }
    }

    fn apply(&self, from: &str) -> String {
        [
            &from[..self.same_start],
            &self.middle,
            &from[from.len() - self.same_end..],
        ]
        .concat()
    }
}

/// A run that was left for another.
struct Visit {
    /// Turns this what-if's text into that of the what-if before it. The original has none.
    patch: Option<Patch>,
    step: StepId,
    is_unsaved: bool,
}

#[derive(Default)]
pub struct Undo {
    original: Option<Rc<Trace>>,
    /// Oldest first.
    visits: VecDeque<Visit>,
    /// The text of the latest what-if in `visits`.
    latest_text: String,
    /// Whether the run on screen was made by hand, and is in no file.
    is_unsaved: bool,
}

impl Undo {
    pub fn is_empty(&self) -> bool {
        self.visits.is_empty()
    }

    /// Remembers the run on screen, which is about to be left.
    pub fn push(&mut self, run: &Rc<Trace>, step: StepId) {
        let original = self.original.get_or_insert_with(|| Rc::clone(run));
        // Runs are told apart by identity: a what-if may well equal its original.
        let mut patch = None;
        if !Rc::ptr_eq(run, original) {
            let text = run.solution.source.text();
            patch = Some(Patch::between(text, &self.latest_text));
            self.latest_text = text.to_string();
        }
        self.visits.push_back(Visit {
            patch,
            step,
            is_unsaved: self.is_unsaved,
        });
        self.is_unsaved = false;
        while self.bytes() > MOST_BYTES {
            // The first visit is to the original, which stays within reach.
            self.visits.remove(1);
        }
    }

    fn bytes(&self) -> usize {
        self.visits
            .iter()
            .flat_map(|visit| &visit.patch)
            .map(|patch| patch.middle.len())
            .sum()
    }

    /// The run that was left last, and the step at which it was left.
    pub fn pop(&mut self) -> Result<Option<(Rc<Trace>, StepId)>, Rejected> {
        let Some(original) = self.original.clone() else {
            return Ok(None);
        };
        let Some(visit) = self.visits.back() else {
            return Ok(None);
        };
        let mut run = original;
        if let Some(patch) = &visit.patch {
            run = Rc::new(algorithms::trace(&Source::new(
                run.solution.source.name(),
                &self.latest_text,
            ))?);
            self.latest_text = patch.apply(&self.latest_text);
        }
        let step = visit.step.min(run.last());
        self.is_unsaved = visit.is_unsaved;
        self.visits.pop_back();
        Ok(Some((run, step)))
    }

    /// `None` until the original is first left.
    pub fn original(&self) -> Option<&Rc<Trace>> {
        self.original.as_ref()
    }

    /// Where the original was last left.
    pub fn step_in_original(&self) -> StepId {
        let visit = self.visits.iter().rfind(|visit| visit.patch.is_none());
        visit.map(|visit| visit.step).unwrap_or_default()
    }

    /// The new original is about to be shown.
    pub fn replace_original(&mut self, new: &Rc<Trace>) {
        self.original = Some(Rc::clone(new));
        self.is_unsaved = false;
        for visit in self.visits.iter_mut().filter(|visit| visit.patch.is_none()) {
            visit.step = visit.step.min(new.last());
        }
    }

    pub fn has_unsaved(&self) -> bool {
        self.is_unsaved || self.visits.iter().any(|visit| visit.is_unsaved)
    }

    /// The unsaved what-if that undoing reaches first, and the step at which it was left.
    pub fn latest_unsaved(&self) -> Option<(Source, StepId)> {
        let name = self.original()?.solution.source.name();
        let wanted = self.visits.iter().rposition(|visit| visit.is_unsaved)?;
        let later = self
            .visits
            .range(wanted + 1..)
            .rev()
            .flat_map(|visit| &visit.patch);
        let text = later.fold(self.latest_text.clone(), |text, patch| patch.apply(&text));
        Some((Source::new(name, &text), self.visits[wanted].step))
    }

    /// The run on screen was made by hand.
    pub fn mark_unsaved(&mut self) {
        self.is_unsaved = true;
    }

    /// Saving the what-if on screen saves the moves that led to it.
    pub fn mark_saved(&mut self) {
        self.is_unsaved = false;
        for visit in self
            .visits
            .iter_mut()
            .rev()
            .take_while(|visit| visit.patch.is_some())
        {
            visit.is_unsaved = false;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ticks(count: usize) -> Rc<Trace> {
        let text = format!(
            "algorithm: lamport\nprocesses: [Ä, Ö]\nscript:\n{}",
            "  - Ö ticks\n".repeat(count)
        );
        Rc::new(crate::tests::trace(&text))
    }

    #[test]
    fn what_ifs_come_back_in_order_though_no_run_is_kept() {
        let runs: Vec<_> = (200..220).map(ticks).collect();
        let mut undo = Undo::default();
        for run in &runs {
            undo.push(run, run.last());
        }
        assert!(runs[1..].iter().all(|run| Rc::strong_count(run) == 1));
        assert!(undo.bytes() < 100);
        for run in runs.iter().rev() {
            let (again, step) = undo.pop().unwrap().unwrap();
            assert_eq!(again.solution.source.text(), run.solution.source.text());
            assert_eq!(step, run.last());
        }
        assert!(undo.is_empty());
    }
}
