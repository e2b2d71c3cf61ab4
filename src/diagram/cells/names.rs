//! Names cut to fit beside a timeline, in such a way that no two processes look alike.

use crate::lesson::Lesson;
use crate::model::ProcessId;
use crate::view::Look;
use crate::view::text::{clipped, width};

const LONGEST_NAME: usize = 10;
/// The characters kept from the start of a name that is told apart by its end.
const HEAD: usize = 2;

pub fn short_name(look: Look, name: &str) -> String {
    clipped(look, name, LONGEST_NAME).to_string()
}

/// Its start if no other name starts so; or else its end; or else its number.
pub fn lane_name(look: Look, lesson: &Lesson, process: ProcessId) -> String {
    let name = look.text(lesson.name(process));
    let gap = look.text("…");
    if width(&name) <= LONGEST_NAME {
        return name.into_owned();
    }
    let is_shared = |start: &str, end: &str| {
        let others = ProcessId::all(lesson.size()).filter(|&other| other != process);
        others
            .map(|other| look.text(lesson.name(other)))
            .any(|other| other.starts_with(start) && other.ends_with(end))
    };
    let short = short_name(look, &name);
    if !is_shared(short.strip_suffix(&*gap).unwrap_or(&short), "") {
        return short;
    }
    let head: String = name.chars().take(HEAD).collect();
    let room = LONGEST_NAME - width(&head) - width(&gap);
    let tail = name
        .char_indices()
        .map(|(at, _)| &name[at..])
        .find(|tail| width(tail) <= room)
        .unwrap_or("");
    if is_shared(&head, tail) {
        format!("{head}{gap}#{}", process.number())
    } else {
        format!("{head}{gap}{tail}")
    }
}

/// A line that is about to be cut, with the short form of each name that would then look like another.
pub fn with_distinct_names(look: Look, lesson: &Lesson, line: &str) -> String {
    let shortened = |word: &str| {
        let name = word.trim_end_matches([' ', ':', ',']);
        let process =
            ProcessId::all(lesson.size()).find(|&process| lesson.name(process) == name)?;
        let short = lane_name(look, lesson, process);
        (short != short_name(look, name)).then(|| short + &word[name.len()..])
    };
    line.split_inclusive(' ')
        .map(|word| shortened(word).unwrap_or_else(|| word.into()))
        .collect()
}
