//! Recipes for the algorithms that take a script: a random plan of sends, then a random order of arrivals.

use super::{Dice, Keys, Level, Order, Recipe};
use crate::algorithms;
use crate::branch::walk::Walk;
use crate::lesson::{Form, Grammar, Node, Source};
use crate::model::{EventId, Value};
use crate::trace::{History, Trace};
use std::collections::{BTreeSet, HashMap};

pub(super) fn recipe(algorithm: &str) -> Recipe {
    let (task, is_worthwhile): (_, fn(&Order, &Trace) -> bool) = match algorithm {
        "lamport" | "vector" | "matrix" => {
            ("Give the clock at every event, and decide each comparison.", has_concurrency)
        }
        "causal-broadcast" => (
            "Give the clock at every event. Which messages are buffered, and when is each delivered?",
            is_of_its_case,
        ),
        "causal-multicast" => (
            "Give the clock at every event, and each final table. Which messages wait, and until when?",
            has_a_wait,
        ),
        "causal-matrix" => ("Give DELIV after every event. Which messages wait, and until when?", has_a_wait),
        "message-order" => (
            "Is this run FIFO, causal, totally ordered, synchronous? Give a witness for each that fails.",
            breaks_an_order,
        ),
        "total-order" => {
            ("Give every proposal and final timestamp, and the order of delivery.", |_, trace| {
                has_failed_check(trace, "Head")
            })
        }
        "cuts" => (
            "Each cut gives the events inside it. Name the orphans and the messages in transit, and \
             classify the cut.",
            has_crossings,
        ),
        "chandy-lamport" => {
            ("Give every recorded state, every recorded channel and the total.", records_a_transfer)
        }
        _ => ("Give the weights after every event. When may the agent announce the end?", |_, trace| {
            has_failed_check(trace, "End") && trace.lesson().messages.len() > 1
        }),
    };
    Recipe { task, draw, is_worthwhile }
}

fn late(trace: &Trace) -> impl Iterator<Item = &crate::trace::Event> {
    trace.history().events.iter().filter(|event| event.completes.is_some())
}

/// Something waits, and there are never more messages under way than fit beside the tables at 80x24.
fn has_a_wait(_: &Order, trace: &Trace) -> bool {
    const MOST_UNDER_WAY: usize = 3;
    let mut under_way = trace.history().events.iter().scan(0, |count, event| {
        *count = *count + event.sends().count() - usize::from(event.delivers.is_some());
        Some(*count)
    });
    late(trace).count() > 0 && under_way.all(|count| count <= MOST_UNDER_WAY)
}

fn words<'a>(trace: &'a Trace, key: &str) -> Vec<&'a Value> {
    match trace.solution.result.get(key) {
        Some(Value::Map(fields)) => fields.iter().map(|field| &field.1).collect(),
        _ => Vec::new(),
    }
}

fn has_concurrency(_: &Order, trace: &Trace) -> bool {
    let concurrent: BTreeSet<bool> =
        words(trace, "relations").iter().map(|&word| *word == Value::word("concurrent")).collect();
    concurrent.len() == 2
}

/// Beyond its label, a problem of cases 3 to 5 has that one feature and no other.
fn is_of_its_case(order: &Order, trace: &Trace) -> bool {
    let Some(&Value::Count(case)) = trace.solution.result.get("case") else { return false };
    let buffers: BTreeSet<_> = late(trace).map(|event| event.process).collect();
    let is_pure = match case {
        3 | 5 => late(trace).count() == 1,
        4 => buffers.len() == 1,
        _ => true,
    };
    is_pure && order.case.map_or(case >= 3, |wanted| u64::from(wanted) == case)
}

fn breaks_an_order(order: &Order, trace: &Trace) -> bool {
    let fails = |key| trace.solution.result.get(key) == Some(&Value::Bool(false));
    // A third of the seeds each, so that no verdict can be guessed.
    match order.seed % 3 {
        0 => fails("synchronous") && !fails("causal"),
        1 if order.level > Level::One => fails("causal") && !fails("fifo"),
        _ => fails("fifo"),
    }
}

fn has_failed_check(trace: &Trace, rule: &str) -> bool {
    trace
        .solution
        .steps()
        .any(|(_, step)| step.own_check().is_some_and(|check| check.rule == rule && !check.holds))
}

fn has_crossings(_: &Order, trace: &Trace) -> bool {
    let verdicts: BTreeSet<String> =
        words(trace, "cuts").iter().filter_map(|cut| cut.get("verdict")).map(Value::to_string).collect();
    verdicts.len() > 1 && verdicts.contains("inconsistent")
}

fn records_a_transfer(_: &Order, trace: &Trace) -> bool {
    words(trace, "snapshots").iter().any(|snapshot| {
        let Some(Value::Map(channels)) = snapshot.get("channels") else { return false };
        let holds_money = channels.iter().any(|channel| channel.1 != Value::List(Vec::new()));
        holds_money && snapshot.get("complete") == Some(&Value::Bool(true))
    })
}

/// What the processes do of their own accord, with `messages` sends among it.
pub fn plan(
    grammar: &Grammar,
    names: &[String],
    messages: usize,
    ticks: usize,
    dice: &mut Dice,
) -> Vec<String> {
    let mut plan = Vec::new();
    for number in 0..messages {
        let from = if grammar.has(Form::Weights) && number == 0 { 0 } else { dice.below(names.len()) };
        let (sender, to) = (&names[from], &names[(from + 1 + dice.below(names.len() - 1)) % names.len()]);
        let name = if grammar.has(Form::Snapshot) {
            (5 * dice.between(1, 6)).to_string()
        } else {
            format!("m{number}")
        };
        let to_all = grammar.has(Form::Broadcast)
            && names.len() > 2
            && (!grammar.has(Form::Send) || (grammar.keys.is_empty() && dice.chance(25)));
        plan.push(if grammar.has(Form::Agreement) {
            format!("{sender} sends {name} to {}", names[names.len() - 2..].join(" and "))
        } else if to_all {
            format!("{sender} broadcasts {name}")
        } else {
            format!("{sender} sends {name} to {to}")
        });
    }
    for _ in 0..ticks {
        plan.insert(dice.below(plan.len() + 1), format!("{} ticks", names[dice.below(names.len())]));
    }
    if grammar.has(Form::Snapshot) {
        plan.insert(
            dice.below(plan.len() + 1),
            format!("{} starts snapshot", names[dice.below(names.len())]),
        );
    }
    if grammar.has(Form::Weights) {
        plan.extend(names.iter().cycle().take(names.len() * messages).map(|name| format!("{name} idles")));
    }
    plan
}

/// Plays the lesson's own moves and their arrivals in a random order, until nothing more can happen.
pub fn wander(source: &Source, dice: &mut Dice) -> Option<(Vec<String>, History)> {
    let (lesson, machine) = algorithms::prepare(source).ok()?;
    let (mut walk, mut script) = (Walk::new(&lesson, machine), Vec::new());
    let (prompt, orderly) = (dice.between(25, 95), dice.between(0, 90));
    loop {
        let (mut own, mut arrivals) = (walk.initiatives(), walk.arrivals());
        dice.shuffle(&mut own);
        if !dice.chance(orderly) {
            dice.shuffle(&mut arrivals);
        }
        let choices = if dice.chance(prompt) { [arrivals, own] } else { [own, arrivals] };
        match choices.concat().into_iter().find(|&next| walk.take(next)) {
            Some(done) => script.push(lesson.sentence(done)),
            None => return Some((script, walk.history)),
        }
    }
}

/// Names the messages a, b, c in the order in which they are sent.
fn lettered(script: &[String]) -> Vec<String> {
    let mut letters: HashMap<&str, char> = HashMap::new();
    let mut rename = |word| {
        if str::strip_prefix(word, 'm').is_none_or(|rest| rest.parse::<u8>().is_err()) {
            return word.to_owned();
        }
        let next = char::from(b'a' + letters.len() as u8);
        letters.entry(word).or_insert(next).to_string()
    };
    script.iter().map(|sentence| sentence.split(' ').map(&mut rename).collect::<Vec<_>>().join(" ")).collect()
}

/// Processes, messages and internal events.
fn size(order: &Order) -> (usize, usize, usize) {
    order.level.pick(match order.algorithm.name() {
        "lamport" | "vector" => [(2, 2, 2), (3, 3, 3), (3, 5, 3)],
        "matrix" => [(2, 2, 1), (3, 4, 1), (3, 5, 0)],
        "causal-broadcast" => [(3, 3, 0), (3, 4, 0), (3, 5, 0)],
        "total-order" => [(3, 2, 0), (3, 3, 0), (3, 3, 1)],
        "chandy-lamport" => [(2, 2, 0), (3, 3, 0), (3, 4, 0)],
        "termination" => [(2, 2, 0), (3, 4, 0), (3, 5, 0)],
        "cuts" => [(2, 2, 1), (3, 4, 1), (3, 5, 2)],
        _ => [(3, 3, 0), (3, 5, 0), (3, 6, 0)],
    })
}

fn draw(order: &Order, dice: &mut Dice) -> Option<Keys> {
    let (grammar, (processes, messages, ticks)) = (&order.algorithm.grammar, size(order));
    let money = grammar.has(Form::Snapshot);
    let names: Vec<String> = (0..processes)
        .map(|index| if money { char::from(b'A' + index as u8).into() } else { format!("P{}", index + 1) })
        .collect();
    let balances =
        |dice: &mut Dice| Node::map(names.iter().map(|name| (name, Node::scalar(10 * dice.between(12, 20)))));
    let mut keys =
        vec![("processes", if money { balances(dice) } else { Node::list(names.iter().map(Node::scalar)) })];
    if money && processes > 2 {
        keys.push((
            "channels",
            Node::list(["A->B", "B->C", "C->A", ["B->A", "C->B", "A->C"][dice.below(3)]].map(Node::scalar)),
        ));
    }
    let script = |sentences: &[String]| ("script", Node::list(sentences.iter().map(Node::scalar)));
    let draft = [
        vec![
            ("algorithm", Node::scalar(grammar.name)),
            script(&plan(grammar, &names, messages, ticks, dice)),
        ],
        keys.clone(),
    ]
    .concat();
    let (sentences, run) = wander(&Source::new("draft", &Node::map(draft).to_yaml()), dice)?;
    keys.push(script(&lettered(&sentences)));
    for key in grammar.keys {
        match key.name {
            "compare" => keys.push((key.name, pairs(&run, order.level.pick([2, 3, 3]), dice)?)),
            "cuts" => {
                let mut cut = |number| {
                    (
                        format!("c{number}"),
                        Node::map(
                            names
                                .iter()
                                .zip(run.timelines.iter())
                                .map(|(name, line)| (name, Node::scalar(dice.below(line.len() + 1)))),
                        ),
                    )
                };
                keys.push((key.name, Node::map((1..=order.level.pick([2, 2, 3])).map(&mut cut))));
            }
            _ => {}
        }
    }
    run.timelines.iter().all(|timeline| !timeline.is_empty()).then_some(keys)
}

/// Each of two events of different processes, and no two of the same events.
fn pairs(run: &History, count: usize, dice: &mut Dice) -> Option<Node> {
    let mut all: Vec<[EventId; 2]> = Vec::new();
    for (a, first) in run.each_event() {
        all.extend(
            run.each_event().filter(|(_, second)| second.process > first.process).map(|(b, _)| [a, b]),
        );
    }
    dice.shuffle(&mut all);
    Some(Node::list(all.get_mut(..count)?.iter_mut().map(|pair| {
        dice.shuffle(pair);
        Node::scalar(format!("{} vs {}", run.name(pair[0]), run.name(pair[1])))
    })))
}
