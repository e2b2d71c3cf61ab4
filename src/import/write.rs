//! A run as the text of a `vector` lesson.

use super::error::ImportError;
use super::run::{Event, Logged, Run};
use super::{names, within_limit};
use crate::lesson::limits;
use crate::model::ProcessId;
use crate::model::words::{joined, printable};
use std::collections::BTreeMap;

pub fn lesson(run: &Run, title: &str, remarks: &[String]) -> Result<String, ImportError> {
    let hosts: Vec<&str> = run.hosts.iter().map(|host| host.name).collect();
    let names = names::short(&hosts);
    let mut lanes: Vec<(&String, &str)> = names.iter().zip(hosts).collect();
    lanes.sort_by_key(|(name, _)| {
        (
            name.trim_end_matches(|c: char| c.is_ascii_digit()),
            name.len(),
            *name,
        )
    });
    let mut out = format!(
        "title: {}\nalgorithm: vector\nabout: {}\nprocesses: [{}]\n",
        quoted(title),
        quoted(&format!(
            "{} A message is drawn only where it raised a clock.",
            remarks.join(" ")
        )),
        joined(lanes.iter().map(|lane| lane.0), ", ")
    );
    lanes.retain(|(name, host)| name != host && !host.is_empty());
    if !lanes.is_empty() {
        out.push_str("hosts:\n");
        out.extend(
            lanes
                .iter()
                .map(|(name, host)| format!("  {name}: {}\n", quoted(host))),
        );
    }
    script(run, &names, &mut out)?;
    within_limit("bytes as a lesson", out.len(), limits::BYTES)?;
    Ok(out)
}

#[derive(Default)]
struct Message {
    number: usize,
    to: Vec<ProcessId>,
}

fn script(run: &Run, names: &[String], out: &mut String) -> Result<(), ImportError> {
    const ENTRIES_OF_HEADING: usize = 2 * limits::PROCESSES + 8;
    let events = run.in_order();
    let mut messages: BTreeMap<Event, Message> = BTreeMap::new();
    for logged in events.iter().filter_map(|pair| pair.1) {
        logged.senders.iter().for_each(|&sender| {
            messages
                .entry(sender)
                .or_default()
                .to
                .push(logged.event.host)
        });
    }
    let mut sent = 0;
    let mut entries = ENTRIES_OF_HEADING;
    out.push_str("script:\n");
    for (event, logged) in events {
        if let Some(message) = messages.get_mut(&event) {
            sent += 1;
            message.number = sent;
        }
        let sentence = sentence(event, logged, &messages, names);
        match logged
            .map(|logged| logged.text().trim())
            .filter(|text| !text.is_empty())
        {
            Some(text) => {
                out.extend(["  - do: ", &sentence, "\n    text: ", &quoted(text), "\n"]);
                entries += 3;
            }
            None => {
                out.extend(["  - ", &sentence, "\n"]);
                entries += 1;
            }
        }
    }
    within_limit(
        "keys and list items as a lesson, where an event with text has three",
        entries,
        limits::ENTRIES,
    )
}

fn sentence(
    event: Event,
    logged: Option<&Logged>,
    messages: &BTreeMap<Event, Message>,
    names: &[String],
) -> String {
    let mut sentence = names[event.host.index()].clone();
    let senders = logged.map_or(&[][..], |logged| &logged.senders);
    for (at, sender) in senders.iter().enumerate() {
        sentence.extend([
            if at == 0 { " receives m" } else { " and m" },
            &messages[sender].number.to_string(),
        ]);
    }
    match messages.get(&event) {
        Some(message) => {
            sentence.extend([
                if senders.is_empty() {
                    " sends m"
                } else {
                    " and sends m"
                },
                &message.number.to_string(),
            ]);
            for (at, to) in message.to.iter().enumerate() {
                sentence.extend([if at == 0 { " to " } else { " and " }, &names[to.index()]]);
            }
        }
        None if senders.is_empty() => sentence.push_str(" ticks"),
        None => {}
    }
    sentence
}

/// Any text as one printable line of YAML, cut to the length that a lesson allows.
fn quoted(text: &str) -> String {
    let text = printable(text);
    let kept = &text[..text.floor_char_boundary(limits::TEXT_BYTES - '…'.len_utf8())];
    let whole = [kept, if kept.len() < text.len() { "…" } else { "" }]
        .concat()
        .replace('\n', " ");
    // A JSON string is a YAML string.
    let quoted = serde_json::Value::from(whole).to_string();
    if has_tame_brackets(kept) {
        quoted
    } else {
        quoted.replace('[', "\\x5b").replace('{', "\\x7b")
    }
}

/// A lesson's nesting is also measured with no regard to quotes, where open brackets would add up.
fn has_tame_brackets(text: &str) -> bool {
    let left_open = text.bytes().try_fold(0, |depth: usize, byte| match byte {
        b'[' | b'{' => (depth < limits::NESTING).then_some(depth + 1),
        b']' | b'}' => Some(depth.saturating_sub(1)),
        _ => Some(depth),
    });
    left_open == Some(0)
}
