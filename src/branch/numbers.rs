//! The what-if of an algorithm without a script: change one of its numbers.

use super::Draft;
use crate::algorithms;
use crate::lesson::{Grammar, Kind, Node, Rejected};
use crate::model::Reading;
use crate::trace::Trace;

/// The keys of every lesson whose value is not part of the scenario.
const FIXED_KEYS: &[&str] = &["version", "speaker"];

/// Where a node is in a lesson.
struct Place<'a> {
    /// As the menu shows it, such as `round_trips B`.
    name: &'a str,
    /// What to call the numbers of a list here, before their position.
    stem: &'a str,
}

const ROOT: Place = Place { name: "", stem: "" };

/// Calls `visit` on each number in turn, with its name.
fn each_number(
    node: &mut Node,
    place: Place,
    grammar: &Grammar,
    visit: &mut impl FnMut(&str, &mut Node),
) {
    match &mut node.kind {
        Kind::Text(text) if Reading::read(text).is_ok() => visit(place.name.trim(), node),
        Kind::List(items) => {
            for (item, number) in items.iter_mut().zip(1..) {
                let stem = if item.text().is_ok() { place.stem } else { "" };
                let name = &format!("{} {stem}{number}", place.name);
                each_number(item, Place { name, ..place }, grammar, visit);
            }
        }
        Kind::Map(entries) => {
            for (key, value) in entries {
                let key = key.text().unwrap_or_default();
                let is_key = |known: &str| known.eq_ignore_ascii_case(key);
                if FIXED_KEYS
                    .iter()
                    .chain(grammar.name_keys)
                    .any(|fixed| is_key(fixed))
                {
                    continue;
                }
                let known = grammar.keys.iter().find(|known| is_key(known.name));
                let stem = known.map_or(place.stem, |known| known.item_stem);
                let name = &format!("{} {key}", place.name);
                each_number(value, Place { name, stem }, grammar, visit);
            }
        }
        Kind::Text(_) | Kind::Empty => {}
    }
}

impl Draft {
    /// Each number's name and its present value.
    pub fn numbers(&self) -> Vec<(String, String)> {
        let mut numbers = Vec::new();
        each_number(
            &mut self.root.clone(),
            ROOT,
            self.grammar,
            &mut |name, node| numbers.push((name.into(), node.text().unwrap_or_default().into())),
        );
        numbers
    }

    pub fn with_number(&self, name: &str, value: &str) -> Result<Trace, Rejected> {
        let mut changed = self.clone();
        each_number(&mut changed.root, ROOT, self.grammar, &mut |known, node| {
            if known == name {
                *node = Node::scalar(value);
            }
        });
        algorithms::trace(&changed.source(&[]))
    }
}
