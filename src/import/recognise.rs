//! Tells a log from a lesson. A lesson with any number of errors is still a lesson.

use super::json_lines;
use super::{layout, pattern};
use std::path::Path;

const LESSON_KEYS: [&str; 8] = [
    "algorithm",
    "title",
    "about",
    "processes",
    "script",
    "timelines",
    "compare",
    "expect",
];

pub fn is_log(name: &str, text: &str) -> bool {
    let ends_in = |ending: &str| {
        Path::new(name)
            .extension()
            .is_some_and(|own| own.eq_ignore_ascii_case(ending))
    };
    if ends_in("yaml") || ends_in("yml") {
        return false;
    }
    // A program may well print `Algorithm: …`.
    if ends_in("log") && text.lines().any(layout::is_bare_stamp) {
        return true;
    }
    if text
        .lines()
        .next()
        .is_some_and(|line| json_lines::is_event(line) && !has_lesson_key(line))
    {
        return true;
    }
    if text.lines().any(has_lesson_key) {
        return false;
    }
    ends_in("log")
        || text.lines().next().is_some_and(pattern::is_pattern)
        || text.lines().any(layout::has_stamp)
}

fn has_lesson_key(line: &str) -> bool {
    let is_key = |entry: &str| {
        let key = entry
            .split_once(':')
            .map(|(key, _)| key.trim_matches([' ', '\t', '{', '"', '\'']));
        key.is_some_and(|key| {
            LESSON_KEYS
                .iter()
                .any(|known| known.eq_ignore_ascii_case(key))
        })
    };
    if line.starts_with('{') {
        line.split(',').any(is_key)
    } else {
        is_key(line)
    }
}
