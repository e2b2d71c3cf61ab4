//! The steps that every kind of logical clock shows, and the parts that each kind words for itself.

use super::comparison::Comparison;
use super::cones::{Cones, Region};
use super::quiz::{self, Quiz};
use super::rules::{Clock, Receive, Tick};
use crate::engine::network::Packet;
use crate::lesson::{Action, Lesson, Move, Wanted};
use crate::model::words::{MOST_LISTED, counted, listed};
use crate::model::{EventId, PerProcess, ProcessId, Relation, Value};
use crate::trace::{History, Rich, Step, Table, Tone};

/// The most processes whose matrix fits beside a message in flight.
const WIDEST_STAMP: usize = 4;

pub trait Explain: Clock + Quiz {
    /// How many steps come before the verdict of a comparison.
    const TESTS: usize;
    /// Whether `compare` may hold bare vectors.
    const COMPARES_VECTORS: bool = true;

    fn table(lesson: &Lesson, clocks: &PerProcess<Self>, active: Option<ProcessId>) -> Table;
    fn opening(clocks: &PerProcess<Self>) -> Step;
    fn explain_tick(step: Step, tick: &Tick<Self>, lesson: &Lesson) -> Step;
    /// `stage` says which of the receive's maxima this is.
    fn explain_merge(step: Step, stage: usize, receive: &Receive<Self>, lesson: &Lesson) -> Step;
    fn explain_test(step: Step, test: usize, pair: &Comparison, run: &History) -> Step;
    /// What else the finished run shows about this kind of clock.
    fn remark(lesson: &Lesson, clocks: &PerProcess<Self>, run: &History) -> Step;
    fn further_results(_run: &History) -> Option<(&'static str, Value)> {
        None
    }
}

pub fn merge<C: Explain>(
    lesson: &Lesson,
    packet: &Packet<C>,
    stage: usize,
    receive: &Receive<C>,
) -> Step {
    let sentence = format!(
        "{} receives {}",
        lesson.name(packet.to),
        lesson.cargo(packet.cargo)
    );
    let step = Step::new(format!("{sentence}: the maximum")).arrows([packet.arrow], Tone::Compared);
    let question = (stage == 0).then(|| C::ask_receive(&format!("{sentence}."), receive));
    C::explain_merge(step, stage, receive, lesson).ask(question)
}

/// The maximum with the message at `at`, of those that one event takes. The first asks for the event's time.
pub fn merge_one_of<C: Explain>(
    lesson: &Lesson,
    done: Move,
    packets: &[Packet<C>],
    at: usize,
    receive: &Receive<C>,
) -> Step {
    let sentence = lesson.sentence(done);
    let packet = &packets[at];
    let title = match packets.len() {
        1 => format!("{sentence}: the maximum"),
        _ => format!(
            "{sentence}: the maximum with {}",
            lesson.cargo(packet.cargo)
        ),
    };
    let question = (at == 0).then(|| {
        let stamps: Vec<_> = packets
            .iter()
            .map(|packet| (packet.from, packet.stamp.clone()))
            .collect();
        quiz::receives(
            &format!("{sentence}, in one event."),
            done.process,
            &receive.before,
            &stamps,
        )
    });
    let step = Step::new(title).arrows([packet.arrow], Tone::Compared);
    C::explain_merge(step, 0, receive, lesson).ask(question.flatten())
}

pub fn tick<C: Explain>(
    lesson: &Lesson,
    done: Move,
    event: EventId,
    tick: &Tick<C>,
    run: &History,
) -> Step {
    let sentence = lesson.sentence(done);
    let name = run.name(event);
    let here = run.event(event);
    let (title, question) = if here.arrives.is_some() {
        (format!("{sentence}: the tick"), None)
    } else {
        let question = C::ask_tick(&format!("{sentence}."), tick);
        (sentence, Some(question))
    };
    let reason = match done.action {
        Action::Send(message) => format!(
            "A send is an event, so it ticks first. {} carries the new time as tm.",
            lesson.message(message).name
        ),
        Action::Receive {
            wanted: Wanted::Merge(merge),
            ..
        } => {
            let carried = lesson
                .merge(merge)
                .sends
                .map(|id| format!(" {} carries the new time as tm.", lesson.message(id).name));
            format!(
                "All this is one event, {name}, so it ticks once.{}",
                carried.unwrap_or_default()
            )
        }
        Action::Receive { .. } => format!(
            "A receive is an event too. The tick puts {name} after the send, and after all that came before \
             it here."
        ),
        _ => "Every event ticks, so events on one timeline get rising times.".into(),
    };
    C::explain_tick(Step::new(title), tick, lesson)
        .decides(format!("events.{name}"))
        .arrows(here.sends(), Tone::Changed)
        .arrows(run.arrivals(event), Tone::Compared)
        .ask(question)
        .because(reason)
}

pub fn test<C: Explain>(test: usize, pair: &Comparison, run: &History) -> Step {
    C::explain_test(heading(pair), test, pair, run)
}

fn heading(pair: &Comparison) -> Step {
    Step::new(format!("Compare {}", pair.key))
        .events(pair.events.into_iter().flatten(), Tone::Compared)
}

/// How a pair is related, with the chain that proves it if they are events.
pub fn verdict(pair: &Comparison, run: &History) -> Step {
    let step = heading(pair)
        .finding(Rich::toned(pair.summary(), Tone::Strong))
        .decides(format!("relations.{}", pair.key));
    let step = match (&pair.times[0], pair.relation) {
        (Value::Vector(_), Relation::Concurrent) => {
            step.because("Each vector is ahead in some entry.")
        }
        (Value::Vector(_), Relation::Equal) => step.because("Every entry is the same."),
        (Value::Vector(_), _) => step.because("One vector is nowhere ahead, and somewhere behind."),
        _ => step,
    };
    match pair.events {
        Some([a, b]) if run.relation(a, b) != pair.relation => run.prove(
            step.because("The figure disagrees, which takes an impossible start or a broken rule."),
            a,
            b,
        ),
        Some([a, b]) => run.prove(step, a, b),
        None => step,
    }
}

/// A message in flight, with its stamp where that fits.
pub fn in_flight<C: Explain>(lesson: &Lesson, packet: &Packet<C>) -> String {
    match packet.stamp.value() {
        Value::Matrix(_) if lesson.size() > WIDEST_STAMP => lesson.cargo(packet.cargo),
        Value::Vector(vector) if vector.is_wide() => lesson.cargo(packet.cargo),
        stamp => format!("{} {}", lesson.cargo(packet.cargo), stamp.compact()),
    }
}

/// One of the three sets into which an event splits the others. Each of them is a `noun`.
pub fn region<C: Explain>(cones: Cones, region: Region, noun: &str) -> Step {
    let Cones { apex, run, .. } = cones;
    let members = cones.members(region);
    let name = &apex.name;
    let word = region.word();
    let (clock, reason) = match &apex.time {
        Value::Vector(_) => ("V", by_vectors(region, name, noun)),
        _ => ("C", by_chains(region, name)),
    };
    let found = format!(
        " ({}): {}",
        members.clone().count(),
        listed(members.clone().map(|one| &one.name))
    );
    let shown: Vec<EventId> = members.take(MOST_LISTED).map(|one| one.event).collect();
    let is_inside = |event| event == apex.event || shown.contains(&event);
    let links = shown
        .iter()
        .chain([&apex.event])
        .flat_map(|&event| run.arrivals(event));
    let links =
        links.filter(|&arrow| region != Region::Concurrent && is_inside(run.arrow(arrow).tail));
    let step = Step::new(format!("Compare {name} vs all: {word}"))
        .given(format!("{clock}({name}) = {}", apex.time))
        .finding(Rich::toned(word, Tone::Strong).then(found))
        .because(reason)
        .events([apex.event], Tone::Compared)
        .events(shown.iter().copied(), Tone::Good)
        .arrows(links, Tone::Good)
        .decides(format!("{word}.{name}"));
    step.ask(quiz::region(C::COMPARING, cones, region, noun))
}

fn by_vectors(region: Region, name: &str, noun: &str) -> String {
    match region {
        Region::Past => format!(
            "The past is every {noun} whose vector is < V({name}): nowhere ahead, and somewhere behind."
        ),
        Region::Future => format!(
            "The future is every {noun} whose vector is > V({name}): nowhere behind, and somewhere ahead."
        ),
        Region::Concurrent => {
            format!("Every other {noun} is concurrent: its vector is neither < nor > V({name}).")
        }
    }
}

fn by_chains(region: Region, name: &str) -> String {
    match region {
        Region::Past => {
            format!("Follow timelines and messages back from {name}. A smaller time is not enough.")
        }
        Region::Future => {
            format!("Follow timelines and messages on from {name}. A larger time is not enough.")
        }
        Region::Concurrent => {
            format!("Every other event is concurrent: no chain leads from it to {name}, or back.")
        }
    }
}

/// `c vs all: 2 before, 1 after, 5 concurrent`.
pub fn cones_in_short(cones: Cones) -> String {
    let [past, future, concurrent] = Region::ALL.map(|region| cones.members(region).count());
    format!(
        "{} vs all: {past} before, {future} after, {concurrent} concurrent",
        cones.apex.name
    )
}

pub fn stamped(run: &History) -> String {
    if run.events.is_empty() {
        "There was no event to stamp.".into()
    } else {
        format!("The clocks stamped {}.", counted(run.events.len(), "event"))
    }
}
