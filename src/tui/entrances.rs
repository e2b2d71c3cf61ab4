//! What the first screen offers besides lessons. A new screen gets its line here.

use super::class;
use super::exam::Sitting;
use super::picker::{Entry, Picker};
use super::screen::Effect;
use crate::study::exam::Terms;
use crate::study::practice::Generator;
use crate::study::progress::Store;

pub fn first_screen(store: &mut Store) -> Picker {
    const GROUP: &str = "Revision and class";
    let entrances = vec![
        Entry::other(
            GROUP,
            "practice",
            "Fresh problems, one after another",
            "They lean toward what you missed lately, or have not seen for long.",
            |shared| {
                shared.role.detach();
                Ok(Effect::Practice(Generator::mixed()))
            },
        ),
        Entry::other(
            GROUP,
            "exam",
            "A mixed, timed paper",
            "There is no feedback until you hand it in.",
            |shared| {
                shared.role.detach();
                Ok(Effect::open(Sitting::exam(Terms::default(), shared)?))
            },
        ),
        Entry::other(
            GROUP,
            "follow",
            "Follow a live class",
            "See what an instructor on this host is presenting.",
            |_| Ok(Effect::change(class::find)),
        ),
    ];
    Picker::shipped(entrances, store.progress().latest.as_deref())
}
