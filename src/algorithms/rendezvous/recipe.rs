//! Fresh problems.

use crate::engine::recipe::runs::{late_deliveries, values};
use crate::engine::recipe::scripts::size;
use crate::engine::recipe::{Level, Recipe, Request, Scenario, Script};
use crate::model::Value;
use crate::trace::Trace;

pub static RECIPE: Recipe = Recipe {
    easiest_examined: Level::One,
    task: "In which order does each process complete its sends and receives?",
    scenario: Scenario::Script(Script {
        sizes: [size(2, 2, 0), size(3, 4, 0), size(3, 4, 0)],
        ..Script::PLAIN
    }),
    is_worthwhile: has_waiting,
};

/// Something is queued, and every process completes more than one message.
fn has_waiting(request: Request, trace: &Trace) -> bool {
    let is_busy = |order: &&Value| matches!(order, Value::List(messages) if messages.len() > 1);
    late_deliveries(trace).count() >= request.level.pick([1, 1, 2])
        && values(trace, "completed").iter().all(is_busy)
}
