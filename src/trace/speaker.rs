//! Which `speaker` notes belong to a step. They are never part of a [`Step`], so no other view can show them.

use super::{Step, Trace};
use crate::model::StepId;
use crate::model::words::fold;

impl Trace {
    pub fn speaker_notes(&self, id: StepId, step: &Step) -> Vec<&str> {
        let decides = |path: &str| step.decides.iter().any(|decided| fold(decided) == path);
        let by_path = self
            .solution
            .speaker
            .iter()
            .filter(|(path, _)| decides(path));
        self.note_of_line(id, step)
            .into_iter()
            .chain(by_path.map(|(_, note)| &**note))
            .collect()
    }

    /// A line's note stays up through the steps of that line.
    fn note_of_line(&self, id: StepId, step: &Step) -> Option<&str> {
        let line = self.lines_by(id).checked_sub(1)?;
        let note = self.solution.lines().nth(line)?.speaker.as_deref()?;
        let start = self.start_of_line(line)?;
        let is_same_event = || step.event.is_some() && step.event == self.frame(start).step.event;
        (id == start || self.start_of_line(line + 1).is_some() || is_same_event()).then_some(note)
    }
}
