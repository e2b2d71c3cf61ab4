//! The snapshots as a run's result.

use super::channels::Channel;
use super::occurrence::occurrences;
use super::records::Snapshot;
use super::scene::Scene;
use crate::lesson::{Problem, Problems, States, limits};
use crate::model::Value;
use crate::model::words::joined;
use crate::trace::{Gloss, History, Outcome};

pub fn result(scene: Scene, run: &History) -> Vec<(&'static str, Value)> {
    snapshots(scene, run, &[])
}

/// People are not shown the channels twice, nor states and a total of 0 where the lesson has none.
pub fn answers(scene: Scene, run: &History) -> Option<Vec<(&'static str, Value)>> {
    let unstated: &[&str] = if scene.lesson.states == States::Events { &["states", "total"] } else { &[] };
    Some(snapshots(scene, run, &[&["in_channels", "holding"], unstated].concat()))
}

/// The messages that are recorded in any channel.
pub fn held_messages(scene: Scene, snapshot: Snapshot) -> Value {
    Value::Set(snapshot.transfers().map(|transfer| scene.lesson.message(transfer.message).value()).collect())
}

/// The channels that record any message.
pub fn holding_channels(scene: Scene, snapshot: Snapshot) -> Value {
    let channels = snapshot.channels().filter(|&channel| snapshot.channel(channel).len() > 0);
    Value::Set(channels.map(|channel| Value::word(&scene.channel_key(channel))).collect())
}

pub fn glosses() -> Vec<Gloss> {
    let occurred =
        |value: bool, words: &str| Gloss { key: "occurred", value: value.into(), words: words.into() };
    vec![
        occurred(true, "at some moment the run was in exactly this state"),
        occurred(false, "the run was never in this state at one moment; it need not be"),
    ]
}

fn snapshots(scene: Scene, run: &History, left_out: &[&str]) -> Vec<(&'static str, Value)> {
    let occurred = occurrences(scene, run);
    let states = scene.records.snapshots().flat_map(|snapshot| snapshot.states().values());
    let events_fit = states.map(|state| state.deeds).sum::<usize>() <= limits::RECORDED;
    let snapshots = scene.records.snapshots().map(|snapshot| {
        let mut parts =
            parts(scene, snapshot, occurred.contains_key(&snapshot.id), events_fit.then_some(run));
        parts.retain(|(key, _)| !left_out.contains(key));
        (scene.lesson.snapshot(snapshot.id), Value::record(parts))
    });
    vec![("snapshots", Value::record(snapshots))]
}

/// What each complete snapshot holds, in terms that do not depend on the order of arrivals.
pub fn outcomes(scene: Scene) -> Vec<Outcome> {
    scene
        .records
        .snapshots()
        .filter(|snapshot| snapshot.is_complete())
        .map(|one| outcome(scene, one))
        .collect()
}

fn outcome(scene: Scene, snapshot: Snapshot) -> Outcome {
    let lesson = scene.lesson;
    let has_events = scene.lesson.states == States::Events;
    let state = |process| {
        let state = &snapshot.states()[&process];
        let deeds = scene.app.deeds[process].iter().take(state.deeds);
        if has_events {
            deeds.map(|deed| Value::word(&scene.lasting_name(deed))).collect()
        } else {
            scene.state_value(&state.local)
        }
    };
    let states = snapshot.states().iter().map(|(&process, saved)| {
        let text = if has_events { state(process).to_string() } else { scene.state_text(&saved.local) };
        format!("{} {text}", lesson.name(process))
    });
    let as_sent = |channel| scene.values(snapshot.channel_as_sent(channel));
    let held = snapshot.channels().filter(|&channel| snapshot.channel(channel).len() > 0);
    let held = held.map(|channel| format!("{} {}", scene.channel_name(channel), as_sent(channel)));
    let name = lesson.snapshot(snapshot.id);
    let prefix = if lesson.snapshots.len() > 1 { format!("{name}: ") } else { String::new() };
    Outcome {
        text: prefix + &joined(states.chain(held), "; "),
        value: Value::record([
            ("name", Value::word(name)),
            (if has_events { "events" } else { "states" }, lesson.by_process(state)),
            ("channels", by_channel(scene, as_sent)),
        ]),
    }
}

fn by_channel(scene: Scene, state: impl Fn(Channel) -> Value) -> Value {
    let channel = |&channel| (scene.channel_key(channel).into(), state(channel));
    Value::Map(scene.records.channels.all.iter().map(channel).collect())
}

/// Without `run`, the events are too many to list.
fn parts(
    scene: Scene,
    snapshot: Snapshot,
    occurred: bool,
    run: Option<&History>,
) -> Vec<(&'static str, Value)> {
    let saved = |process| snapshot.states().get(&process);
    let state = |process| saved(process).map_or(Value::Nothing, |state| scene.state_value(&state.local));
    let events = |process| {
        saved(process).zip(run).map_or(Value::Nothing, |(state, run)| scene.events(process, state.deeds, run))
    };
    let mut parts = vec![
        ("complete", snapshot.is_complete().into()),
        ("states", scene.lesson.by_process(state)),
        ("events", scene.lesson.by_process(events)),
        ("channels", by_channel(scene, |channel| scene.values(snapshot.channel(channel)))),
    ];
    if snapshot.is_complete() {
        parts.extend([("total", scene.amounts_value(&snapshot.total())), ("occurred", occurred.into())]);
    } else {
        let unfinished =
            snapshot.unfinished_channels().map(|channel| Value::word(&scene.channel_key(channel)));
        parts.extend([("total", Value::Nothing), ("occurred", Value::Nothing)]);
        parts.push(("unfinished_channels", Value::Set(unfinished.collect())));
    }
    parts.extend([
        ("in_channels", held_messages(scene, snapshot)),
        ("holding", holding_channels(scene, snapshot)),
    ]);
    parts.retain(|&(key, _)| key != "total" || scene.lesson.states != States::Words);
    parts
}

/// Refuses a run whose result would be too large to write.
pub fn check_size(scene: Scene, problems: &mut Problems) {
    let size_of = |snapshot: Snapshot| {
        let transfers: usize = snapshot.channels().map(|channel| snapshot.channel(channel).len()).sum();
        transfers + scene.records.channels.all.len()
    };
    let size = scene.records.snapshots().map(size_of).sum::<usize>();
    let limit = limits::RECORDED;
    if let Some(line) = scene.lesson.lines.last()
        && size > limit
    {
        let message =
            format!("the snapshots record {size} channels and messages in all, and the limit is {limit}");
        problems.add(Problem::new(line.span, message));
    }
}
