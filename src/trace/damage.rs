//! What a broken rule does to a run. Each family of algorithms defines its own kinds of damage.

use super::{Check, History, Rule, Step, Test};
use crate::lesson::Lesson;
use std::rc::Rc;

/// One fault in a finished run, found from its history and without trusting the algorithm.
pub trait Damage: std::fmt::Debug {
    /// Its name in a result, such as `orphan`.
    fn kind(&self) -> &'static str;

    /// Adds the failed check, the reason and the highlights to `step`.
    fn explain(&self, step: Step, lesson: &Lesson, run: &History) -> Step;
}

/// All the damage that an audit found.
pub type Damages = Vec<Rc<dyn Damage>>;

/// Collects faults of one type for an audit's answer.
pub fn damages<D: Damage + 'static>(found: impl IntoIterator<Item = D>) -> Damages {
    found
        .into_iter()
        .map(|damage| Rc::new(damage) as Rc<dyn Damage>)
        .collect()
}

/// The step that shows one fault.
pub(super) fn step(damage: &dyn Damage, lesson: &Lesson, run: &History) -> Step {
    let step = Step::new("Independent check: damage").decides(format!("damage.{}", damage.kind()));
    damage.explain(step, lesson, run)
}

/// A check of `rule` that fails: `wanted` should hold, and `found` is what happened.
pub fn failed(rule: &'static Rule, wanted: String, found: &str) -> Check {
    Check::one(rule, Test::fact(wanted, found, false))
}
