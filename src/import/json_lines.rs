//! Finds the events in a log that has a JSON object on each line.

use serde_json::{Map, Value};

use super::clock::{self, Entries, Syntax};
use super::section::Section;
use super::{Found, Naming, Place, Record};

const HOST_KEYS: &[&str] = &[
    "host",
    "hostname",
    "node",
    "nodeid",
    "process",
    "processid",
    "proc",
    "actor",
    "pid",
    "id",
    "name",
];
const CLOCK_KEYS: &[&str] = &[
    "clock",
    "vc",
    "vclock",
    "vectorclock",
    "vector",
    "timestamp",
    "ts",
    "time",
];
const TEXT_KEYS: &[&str] = &[
    "event",
    "msg",
    "message",
    "text",
    "description",
    "action",
    "type",
];

type Object = Map<String, Value>;

/// `None` if no line is such an object.
pub fn read<'a>(section: &Section<'_, 'a>) -> Option<Found<'a>> {
    let mut found = Found::default();
    for line in section.lines {
        let place = section.place(line);
        match record(line.text, place) {
            Some(record) => found.records.push(record),
            None => found.passed_over.push(place),
        }
    }
    (!found.records.is_empty()).then_some(found)
}

pub fn is_event(line: &str) -> bool {
    record(line, Place { file: "", line: 0 }).is_some()
}

fn record<'a>(line: &str, place: Place<'a>) -> Option<Record<'a>> {
    let object: Object = serde_json::from_str(line.trim().trim_end_matches(',')).ok()?;
    let (entries, syntax) = fields(&object, CLOCK_KEYS)
        .chain(object.values())
        .find_map(entries)?;
    let hosts: Vec<String> = fields(&object, HOST_KEYS).filter_map(scalar).collect();
    let host = hosts
        .iter()
        .find(|host| clock::count_of(&entries, host).is_some())
        .or(hosts.first())?;
    Some(Record {
        place,
        naming: Naming::of(host.clone().into(), &entries, syntax),
        host: host.clone().into(),
        clock: Some(entries),
        time: None,
        text: fields(&object, TEXT_KEYS)
            .find_map(scalar)
            .unwrap_or_default()
            .into(),
    })
}

/// The values under these keys, in their order. `node_id` and `nodeId` are both `nodeid`.
fn fields<'o>(object: &'o Object, keys: &[&str]) -> impl Iterator<Item = &'o Value> {
    let plain = |key: &str| key.replace(['_', '-'], "").to_lowercase();
    keys.iter().filter_map(move |wanted| {
        object
            .iter()
            .find(|(key, _)| plain(key) == *wanted)
            .map(|(_, value)| value)
    })
}

fn scalar(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

/// A clock may be an object, an array, or either inside a string.
fn entries(value: &Value) -> Option<(Entries<'static>, Syntax)> {
    let text = value
        .as_str()
        .map_or_else(|| value.to_string(), String::from);
    let (entries, syntax) = clock::whole(&text)?;
    Some((
        entries
            .into_iter()
            .map(|(host, count)| (host.into_owned().into(), count))
            .collect(),
        syntax,
    ))
}
