//! The sentences that could come next.

use super::Draft;
use crate::lesson::{Form, Lesson, States};
use crate::model::words::same_word;
use crate::trace::{Recorder, Trace};

/// Sentences offered of one kind.
const MOST: usize = 200;

fn fresh_name(stems: impl Iterator<Item = String>, taken: impl Fn(&str) -> bool) -> String {
    stems
        .into_iter()
        .find(|name| !taken(name))
        .unwrap_or_default()
}

/// What a process might do unprompted, whether or not it can just now.
fn initiatives(lesson: &Lesson) -> Vec<String> {
    let grammar = lesson.grammar;
    let names = ('a'..='z')
        .map(String::from)
        .chain((1..).map(|number| format!("m{number}")));
    let events = lesson.lines.iter().filter_map(|line| line.alias.as_ref());
    let taken: std::collections::HashSet<String> = lesson
        .messages
        .iter()
        .map(|message| &message.name)
        .chain(events)
        .map(|name| name.to_lowercase())
        .collect();
    let message = if grammar.has(Form::Money)
        && grammar.has(Form::Repeat)
        && lesson.states == States::Money
    {
        "10".into()
    } else {
        fresh_name(names, |name| taken.contains(name))
    };
    let snapshot = fresh_name((1..).map(|number| format!("s{number}")), |name| {
        lesson.snapshots.iter().any(|known| same_word(known, name))
    });
    let everyone = |form, predicate: String| {
        let names = lesson
            .names
            .iter()
            .take(if grammar.has(form) { lesson.size() } else { 0 });
        names.map(move |name| format!("{name} {predicate}"))
    };
    let pairs = lesson.names.iter().flat_map(|from| {
        lesson
            .names
            .iter()
            .filter(move |to| *to != from)
            .map(move |to| (from, to))
    });
    let most_sends = if grammar.has(Form::Send) { MOST } else { 0 };
    let sends = pairs
        .take(most_sends)
        .map(|(from, to)| format!("{from} sends {message} to {to}"));
    let own = |starts_snapshot: bool| {
        let verbs = grammar
            .verbs
            .iter()
            .filter(move |verb| verb.starts_snapshot == starts_snapshot);
        let predicates = verbs.map(|verb| verb.predicate(&snapshot));
        predicates.flat_map(|predicate| {
            lesson
                .names
                .iter()
                .map(move |name| format!("{name} {predicate}"))
        })
    };
    let to_all = if grammar.has(Form::Group) {
        "multicasts"
    } else {
        "broadcasts"
    };
    own(true)
        .chain(everyone(Form::Broadcast, format!("{to_all} {message}")))
        .chain(own(false))
        .chain(sends)
        .chain(everyone(Form::Tick, "ticks".into()))
        .collect()
}

/// `so_far` is the run of `script`. Arrivals come first.
pub fn possible(draft: &Draft, script: &[String], so_far: &Trace) -> Vec<String> {
    /// Each initiative is tried by running the whole script again, as long as that is quick.
    const MOST_TRIED: usize = 5000;
    let lesson = so_far.lesson();
    let machine = &so_far.solution.after_script;
    let arrivals = machine
        .in_flight()
        .chain(machine.overdue())
        .take(MOST)
        .filter(|&arrival| {
            machine
                .clone()
                .apply(arrival, &mut Recorder::scratch())
                .is_ok()
        });
    let mut sentences: Vec<String> = Vec::new();
    for sentence in arrivals.map(|arrival| lesson.sentence(arrival)) {
        if !sentences.contains(&sentence) {
            sentences.push(sentence);
        }
    }
    if !sentences.is_empty() || machine.has_put_off() {
        sentences.push("everything arrives".into());
    }
    let initiatives = initiatives(lesson);
    let untried = initiatives.len() * (script.len() + 1) > MOST_TRIED;
    let can_follow = |next: &String| {
        untried
            || draft
                .play(
                    &[script, std::slice::from_ref(next)].concat(),
                    script.len() + 1,
                )
                .is_ok()
    };
    sentences.extend(initiatives.into_iter().filter(can_follow));
    sentences
}
