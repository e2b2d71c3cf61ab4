//! Finds an event by its name or by the text that a program logged there.

use crate::model::{EventId, StepId};
use crate::trace::History;
use crate::tui::error::Error;

pub struct Found {
    pub event: EventId,
    /// Which match it is, and how to go on.
    pub message: String,
}

/// The first match after this step, or else the first of all. Letter case does not count.
pub fn next(run: &History, sought: &str, after: StepId) -> Result<Found, Error> {
    let wanted = sought.to_lowercase();
    let is_match = |&event: &EventId| {
        run.text(event)
            .is_some_and(|text| text.to_lowercase().contains(&wanted))
            || run.name(event).to_lowercase() == wanted
    };
    let matches: Vec<EventId> = (0..run.events.len())
        .map(EventId::new)
        .filter(is_match)
        .collect();
    let passed = matches.partition_point(|&event| run.event(event).step <= after);
    let at = if passed == matches.len() { 0 } else { passed };
    let event = *matches
        .get(at)
        .ok_or_else(|| Error::NotFound(sought.into()))?;
    let message = match matches.len() {
        1 => "The only match.".into(),
        all if passed == all => {
            format!("Match 1 of {all}, from the start again. / Enter finds the next.")
        }
        all => format!("Match {} of {all}. / Enter finds the next.", at + 1),
    };
    Ok(Found { event, message })
}
