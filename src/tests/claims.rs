//! What the steps say about a process's knowledge, held against happened-before by graph search.

use std::collections::BTreeMap;

use regex_lite::Regex;

use super::oracle::{Act, Reach, Run};
use super::{assert_has, result, steps, trace};
use crate::algorithms::{self, Algorithm};
use crate::branch::{self, Draft};
use crate::model::EventId;
use crate::trace::{History, Trace};

/// A run as it was played, with its deliveries, as a graph that the oracle can search.
struct Played {
    run: Run,
}

impl Played {
    /// Only the first `events` of the history. A message that waits counts as received when it is delivered.
    fn of(template: &Run, trace: &Trace, events: usize) -> Self {
        let history: &History = trace.history();
        let number = |arrow| {
            let name = &trace
                .lesson()
                .message(history.arrow(arrow).message().unwrap())
                .name;
            name[1..].parse::<usize>().unwrap()
        };
        let mut run = template.clone();
        run.events = (0..events)
            .map(EventId::new)
            .map(|id| {
                let event = history.event(id);
                let act = match (
                    event.delivers.and(history.delivered_arrow(id)),
                    event.sends().next(),
                ) {
                    (Some(arrow), _) => Act::Receive(number(arrow)),
                    (_, Some(arrow)) => Act::Send(number(arrow)),
                    _ => Act::Tick,
                };
                (event.process.index(), act)
            })
            .collect();
        Self { run }
    }

    /// The messages to `receiver` that happened before `message`, and that it has not delivered.
    fn missing(&self, receiver: usize, message: usize) -> Vec<usize> {
        let run = &self.run;
        let sent_before = run
            .past(run.send_of(message))
            .into_iter()
            .filter_map(|event| match run.events[event].1 {
                Act::Send(earlier) => Some(earlier),
                _ => None,
            });
        let is_owed = |&earlier: &usize| {
            run.destinations[earlier].contains(&receiver)
                && !run.events.contains(&(receiver, Act::Receive(earlier)))
        };
        sent_before.filter(is_owed).collect()
    }

    fn sender(&self, message: usize) -> usize {
        self.run.events[self.run.send_of(message)].0
    }
}

type Check = fn(&Played, usize, usize, &[usize]) -> bool;

/// A sentence, and whether it is true of a receiver, the message that it is checking, and the numbers in it.
const CLAIMS: [(&str, Check); 5] = [
    (
        r"is the next message that P\d expects from P(\d)",
        |played, to, m, n| {
            played
                .missing(to, m)
                .iter()
                .all(|&a| played.sender(a) + 1 != n[0])
        },
    ),
    (
        r"has every message that P(\d) had delivered",
        |played, to, m, n| {
            played
                .missing(to, m)
                .iter()
                .all(|&a| played.sender(a) + 1 == n[0])
        },
    ),
    (
        r"lacks no earlier message from P(\d)",
        |played, to, m, n| {
            played
                .missing(to, m)
                .iter()
                .all(|&a| played.sender(a) + 1 != n[0])
        },
    ),
    (r"has not delivered m(\d+)", |played, to, m, n| {
        played.missing(to, m).contains(&n[0])
    }),
    (
        r"m(\d+), from P(\d), happened before",
        |played, to, m, n| played.missing(to, m).contains(&n[0]) && played.sender(n[0]) + 1 == n[1],
    ),
];

fn with_each_break(lesson: &str) -> Vec<Trace> {
    let sound = trace(lesson);
    let script: Vec<String> = sound
        .solution
        .lines()
        .map(|line| branch::sentence(sound.lesson(), line))
        .collect();
    let rules = sound
        .lesson()
        .grammar
        .named_breaks()
        .into_iter()
        .map(|(_, rule)| Some(rule))
        .chain([None]);
    rules
        .filter_map(|rule| {
            Draft::from_trace(&sound)
                .breaking(rule)
                .play(&script, 0)
                .ok()
        })
        .collect()
}

#[test]
fn what_a_check_says_a_process_has_or_lacks_is_true_under_every_break() {
    let claims = CLAIMS.map(|(pattern, check)| (Regex::new(pattern).unwrap(), check));
    let message_in_title = Regex::new(r"\bm(\d+)").unwrap();
    let mut met = BTreeMap::new();
    for (algorithm, reach) in [
        ("causal-broadcast", Reach::All),
        ("causal-multicast", Reach::One),
        ("causal-matrix", Reach::One),
    ] {
        for seed in 0..40 {
            let run = Run::random(seed, reach);
            for trace in with_each_break(&run.lesson(algorithm)) {
                for (id, step) in trace.solution.steps() {
                    for (pattern, is_true) in &claims {
                        let Some(found) = pattern.captures(&step.reason) else {
                            continue;
                        };
                        let numbers: Vec<usize> = found
                            .iter()
                            .skip(1)
                            .map(|part| part.unwrap().as_str().parse().unwrap())
                            .collect();
                        let receiver = trace.history().event(step.event.unwrap()).process.index();
                        let message = message_in_title.captures(&step.title).unwrap()[1]
                            .parse()
                            .unwrap();
                        let played = Played::of(&run, &trace, trace.history().events_by(id));
                        let lesson = trace.solution.source.text();
                        assert!(
                            is_true(&played, receiver, message, &numbers),
                            "step {}: {}\n{lesson}",
                            id.number(),
                            step.reason
                        );
                        *met.entry(pattern.as_str()).or_insert(0) += 1;
                    }
                }
            }
        }
    }
    assert_eq!(met.len(), CLAIMS.len(), "{met:?}");
}

#[test]
fn no_run_that_does_damage_is_said_to_lose_no_money() {
    let mut damaged = 0;
    for algorithm in ["chandy-lamport", "lai-yang"].map(|name| Algorithm::named(name).unwrap()) {
        for (seed, level) in (0..30).zip(super::LEVELS.into_iter().cycle()) {
            for trace in with_each_break(
                super::generated(algorithm, seed, level)
                    .solution
                    .source
                    .text(),
            ) {
                if result(&trace)["damage"]
                    .as_array()
                    .is_some_and(|damage| !damage.is_empty())
                {
                    damaged += 1;
                    let is_reassured = steps(&trace).iter().any(|step| {
                        step.reason
                            .to_lowercase()
                            .contains("no money is made or lost")
                    });
                    assert!(
                        !is_reassured || trace.lesson().snapshots.len() > 1,
                        "{}",
                        trace.solution.source.text()
                    );
                }
            }
        }
    }
    assert!(damaged > 10);
}

#[test]
fn a_run_with_no_events_is_stepped_drawn_and_searched() {
    for algorithm in algorithms::all().filter(|algorithm| algorithm.grammar.scripted()) {
        for script in [
            "",
            "script: []",
            "script: [everything arrives]",
            "timelines: {P1: [], P2: []}",
        ] {
            let lesson = format!("algorithm: {}\nprocesses: 2\n{script}\n", algorithm.name());
            crate::fuzzing::lesson(lesson.as_bytes());
            let Ok(trace) = crate::algorithms::trace(&crate::lesson::Source::new("empty", &lesson))
            else {
                continue;
            };
            assert!(trace.history().events.is_empty());
            let mut explorer = branch::explore::Explorer::with_usual_bound(&trace.solution);
            explorer.work(100);
            assert_has(&explorer.findings.report(), "arrival order");
            assert!(
                super::whole::flawless(trace)
                    .mark()
                    .iter()
                    .all(|part| part.earns())
            );
        }
    }
}
