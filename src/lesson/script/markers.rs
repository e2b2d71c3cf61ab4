//! A script that writes out the sending of a marker, which the algorithm does by itself.

use std::collections::{HashMap, HashSet};

use super::Written;
use super::implied::pass_over;
use crate::lesson::sentence::Predicate;
use crate::lesson::vocabulary::{About, Control};
use crate::lesson::{Lesson, Problem};
use crate::model::words::{fold, same_word};

/// The name of a snapshot that is given none.
const FIRST_SNAPSHOT: &str = "s1";

/// If the words are `marker` or `marker s2`, the snapshot that they are about.
fn snapshot_of<'a>(marker: &Control, words: &'a str) -> Option<&'a str> {
    let first = words.split_whitespace().next()?;
    let snapshot = words
        .split_whitespace()
        .skip(1)
        .last()
        .unwrap_or(FIRST_SNAPSHOT);
    marker
        .words
        .iter()
        .any(|word| same_word(word, first))
        .then_some(snapshot)
}

/// What one process has done so far.
#[derive(Default)]
struct Progress {
    recorded: HashSet<String>,
    /// Straight after it records, the processes that its markers have been said to go to.
    markers_sent: Option<HashSet<String>>,
}

/// The positions of the lines that send a marker straight after their process records.
pub(super) fn spelt_out(lesson: &Lesson, written: &[Written]) -> HashSet<usize> {
    let mut found = HashSet::new();
    let Some(marker) = lesson
        .grammar
        .controls
        .iter()
        .find(|control| control.about == About::Snapshot)
    else {
        return found;
    };
    let mut processes: HashMap<String, Progress> = HashMap::new();
    for (index, line) in written.iter().enumerate() {
        let owner = line.owner.and_then(|owner| owner.text().ok());
        let Some(process) = line.sentence.subject.or(owner) else {
            continue;
        };
        let progress = processes.entry(fold(process)).or_default();
        let recording = match &line.sentence.predicate {
            Predicate::Sends { message, to, .. } if snapshot_of(marker, message).is_some() => {
                let are_processes = to
                    .iter()
                    .all(|name| lesson.process(name, line.node.span).is_ok());
                if let Some(sent) = &mut progress.markers_sent
                    && are_processes
                    && to
                        .iter()
                        .all(|name| !same_word(name, process) && sent.insert(fold(name)))
                {
                    found.insert(index);
                    continue;
                }
                None
            }
            Predicate::Own(verb, name) if verb.starts_snapshot => {
                Some(name.unwrap_or(FIRST_SNAPSHOT))
            }
            Predicate::Receives {
                what: Some(what), ..
            } => snapshot_of(marker, what),
            _ => None,
        };
        let records = recording.is_some_and(|snapshot| progress.recorded.insert(fold(snapshot)));
        progress.markers_sent = records.then(HashSet::new);
    }
    found
}

pub(super) fn pass_over_send(lesson: &mut Lesson, line: &Written) -> Result<(), Problem> {
    let word = line.sentence.predicate.sent().unwrap_or_default();
    if let Some(alias) = line.sentence.alias {
        let problem = line.problem(
            alias,
            format!("the {word} leaves as its sender records, and is no event to name"),
        );
        return Err(problem.help(format!("move `as {alias}` to the line before")));
    }
    let remark = format!(
        "A process sends its {word} as it records, so the line that sends it adds no event."
    );
    pass_over(lesson, line, remark);
    Ok(())
}

/// Warns of an ordinary message that has the name of one of the algorithm's own.
pub(super) fn remark_on_namesakes(lesson: &mut Lesson) {
    for word in lesson.grammar.controls.iter().map(|control| control.word()) {
        if lesson
            .messages
            .iter()
            .any(|message| same_word(&message.name, word))
        {
            lesson.remarks.push(format!(
                "The script sends a message called `{word}`. It is an ordinary message: the algorithm sends each real {word} by itself."
            ));
        }
    }
}
