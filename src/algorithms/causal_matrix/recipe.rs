//! Fresh problems.

use crate::engine::recipe::Level;
use crate::engine::recipe::runs::has_a_wait;
use crate::engine::recipe::scripts::plan;
use crate::engine::recipe::{Recipe, Scenario, Script};

pub static RECIPE: Recipe = Recipe {
    easiest_examined: Level::One,
    task: "Give DELIV after every event. Which messages wait, and until when?",
    scenario: Scenario::Script(Script {
        plan: |names, size, dice| plan(names, size, dice, |send, dice| send.sometimes_to_all(dice)),
        ..Script::PLAIN
    }),
    is_worthwhile: has_a_wait,
};
