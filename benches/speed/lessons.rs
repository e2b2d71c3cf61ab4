//! Long lessons, of any algorithm that takes a script.

use oorandom::Rand32;
use std::collections::BTreeMap;

pub const SCRIPTED: [&str; 11] = [
    "lamport",
    "vector",
    "matrix",
    "message-order",
    "causal-broadcast",
    "causal-multicast",
    "causal-matrix",
    "total-order",
    "cuts",
    "chandy-lamport",
    "termination",
];
const PROCESSES: usize = 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    /// Each message arrives before the next is sent.
    Steady,
    /// The same, given as timelines.
    Timelines,
    /// Every message is sent before any arrives.
    InFlight,
    /// One sender's messages arrive in reverse.
    LongBuffer,
    /// Every snapshot starts before any marker arrives.
    Snapshots,
}

impl Shape {
    pub fn name(self) -> &'static str {
        match self {
            Self::Steady => "",
            Self::Timelines => ", as timelines",
            Self::InFlight => ", all in flight",
            Self::LongBuffer => ", one long buffer",
            Self::Snapshots => ", overlapping snapshots",
        }
    }
}

pub const HARD: [(&str, Shape); 12] = [
    ("vector", Shape::Timelines),
    ("vector", Shape::InFlight),
    ("message-order", Shape::InFlight),
    ("causal-broadcast", Shape::InFlight),
    ("total-order", Shape::InFlight),
    ("chandy-lamport", Shape::InFlight),
    ("message-order", Shape::LongBuffer),
    ("causal-broadcast", Shape::LongBuffer),
    ("causal-multicast", Shape::LongBuffer),
    ("causal-matrix", Shape::LongBuffer),
    ("total-order", Shape::LongBuffer),
    ("chandy-lamport", Shape::Snapshots),
];

/// One message's send, the lines that follow from it, and the events that all those make.
fn exchange(algorithm: &str, name: usize, from: usize, to: usize) -> (String, Vec<String>, usize) {
    let (send, receive) = (format!("P{from} sends m{name} to P{to}"), format!("P{to} receives m{name}"));
    match algorithm {
        "causal-broadcast" => {
            let others = (1..=PROCESSES).filter(|&other| other != from);
            (
                format!("P{from} broadcasts m{name}"),
                others.map(|to| format!("P{to} receives m{name}")).collect(),
                PROCESSES,
            )
        }
        "total-order" => {
            let phases = [
                format!("P{from} receives proposal for m{name} from P{to}"),
                format!("P{to} receives final for m{name}"),
            ];
            (send, [receive].into_iter().chain(phases).collect(), 5)
        }
        "chandy-lamport" => {
            (format!("P{from} sends 1 to P{to}"), vec![format!("P{to} receives from P{from}")], 2)
        }
        "termination" => {
            let to = to.max(2);
            let rest = [
                format!("P{to} receives m{name}"),
                format!("P{to} idles"),
                format!("P1 receives weight from P{to}"),
            ];
            (format!("P1 sends m{name} to P{to}"), rest.into(), 4)
        }
        _ => (send, vec![receive], 2),
    }
}

fn script(algorithm: &str, shape: Shape, events: usize) -> Vec<String> {
    if shape == Shape::Snapshots {
        // The start, and a marker on every channel.
        let starts = (0..events / (1 + PROCESSES * (PROCESSES - 1)))
            .map(|n| format!("P{} starts snapshot s{n}", n % PROCESSES + 1));
        return starts.chain(["everything arrives".into()]).collect();
    }
    let (mut dice, mut made, mut script, mut later) = (Rand32::new(1), 0, Vec::new(), Vec::new());
    let mut roll = |sides: usize| dice.rand_range(0..sides as u32) as usize;
    while made < events {
        let (from, hop) =
            if shape == Shape::LongBuffer { (0, 0) } else { (roll(PROCESSES), roll(PROCESSES - 1)) };
        let (send, rest, count) = exchange(algorithm, made, from + 1, (from + 1 + hop) % PROCESSES + 1);
        script.push(send);
        if matches!(shape, Shape::Steady | Shape::Timelines) {
            script.extend(rest)
        } else {
            later.push(rest)
        }
        // A buffered message is delivered at a second event.
        made +=
            if shape == Shape::LongBuffer && algorithm.starts_with("causal") { 2 * count - 1 } else { count };
    }
    match shape {
        Shape::LongBuffer if algorithm == "total-order" => {
            script.extend(later.iter().map(|rest| rest[0].clone()));
            script.extend(later.iter().rev().flat_map(|rest| rest[1..].to_vec()));
        }
        Shape::LongBuffer => script.extend(later.into_iter().rev().flatten()),
        _ => script.extend(later.concat()),
    }
    if algorithm == "chandy-lamport" {
        script.extend(["P1 starts snapshot".into(), "everything arrives".into()]);
    }
    script
}

pub fn text(algorithm: &str, shape: Shape, events: usize) -> String {
    let each =
        |value: usize| (1..=PROCESSES).map(|n| format!("P{n}: {value}")).collect::<Vec<_>>().join(", ");
    let settings = match algorithm {
        "chandy-lamport" => format!("processes: {{{}}}", each(100_000)),
        "cuts" => format!("processes: {PROCESSES}\ncuts: {{c1: {{{}}}}}", each(events / PROCESSES / 2)),
        _ => format!("processes: {PROCESSES}"),
    };
    let script = script(algorithm, shape, events);
    let body = if shape == Shape::Timelines {
        let mut timelines: BTreeMap<&str, String> = BTreeMap::new();
        for (process, deed) in script.iter().filter_map(|line| line.split_once(' ')) {
            *timelines.entry(process).or_default() += &format!("  - {deed}\n");
        }
        timelines
            .iter()
            .fold("timelines:\n".to_owned(), |all, (process, deeds)| all + &format!("  {process}:\n{deeds}"))
    } else {
        format!("script:\n- {}\n", script.join("\n- "))
    };
    format!("algorithm: {algorithm}\n{settings}\n{body}")
}
