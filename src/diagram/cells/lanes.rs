//! Which timelines are in view, and how to name those that are not.

use super::names::lane_name;
use super::page::Link;

use crate::diagram::Figure;
use crate::lesson::{Lesson, limits};
use crate::model::words::joined;
use crate::model::{ArrowId, EventId, ProcessId};
use crate::trace::Tone;
use crate::view::Look;
use crate::view::text::width;

/// So many timelines fit on a screen of the usual size, whatever passes between them.
const FEW_LANES: usize = 4;
/// How many events on each side of the focus are searched for timelines worth showing.
const NEARBY: usize = 200;
/// The rows above and below picked timelines, and the one that names the rest.
const EDGE_ROWS: usize = 3;

/// The timelines that the user has put away.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Hidden(u64);

const _: () = assert!(limits::PROCESSES <= u64::BITS as usize);

impl Hidden {
    pub fn all(lanes: usize) -> Self {
        ProcessId::all(lanes).fold(Self::default(), Self::toggled)
    }

    pub const fn toggled(self, process: ProcessId) -> Self {
        Self(self.0 ^ 1 << process.index())
    }

    pub const fn has(self, process: ProcessId) -> bool {
        self.0 >> process.index() & 1 == 1
    }

    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }
}

/// Whether a lesson's timelines are picked step by step when they do not all fit, and can be hidden.
pub fn has_many_lanes(lesson: &Lesson) -> bool {
    lesson.size() > FEW_LANES && lesson.grammar.scripted()
}

#[derive(Clone, PartialEq, Eq)]
pub struct Lanes {
    /// In the order of the processes. Never empty.
    pub shown: Vec<ProcessId>,
    pub in_all: usize,
    /// Whether they were picked for the step. Otherwise they are neighbours, and the rest lie beyond the edges.
    pub are_picked: bool,
}

impl Lanes {
    /// All the timelines if none is hidden and there are, on average, a row and a half between them.
    pub fn in_view(figure: &Figure, height: usize, focus: Focus) -> Self {
        let in_all = figure.lesson.size();
        let all_fit = 2 * height.saturating_sub(in_all) >= 3 * in_all.saturating_sub(1);
        let (shown, are_picked) = if all_fit && focus.hidden.is_empty() {
            (ProcessId::all(in_all).collect(), false)
        } else if has_many_lanes(figure.lesson) {
            (
                picked(figure, height.saturating_sub(EDGE_ROWS), focus),
                true,
            )
        } else {
            (neighbours(in_all, height, focus.process), false)
        };
        Self {
            shown,
            in_all,
            are_picked,
        }
    }

    /// Whether both ends of a link are in view.
    pub fn joins(&self, link: &Link) -> bool {
        self.shown.contains(&link.from) && self.shown.contains(&link.to)
    }

    pub fn has_more_above(&self) -> bool {
        self.shown[0].index() > 0
    }

    pub fn has_more_below(&self) -> bool {
        self.shown[self.shown.len() - 1].number() < self.in_all
    }

    /// Those out of view in at most `room` columns, with neighbours as a range: `9 not shown: a to h, k`.
    pub fn left_out(
        &self,
        look: Look,
        lesson: &Lesson,
        hidden: Hidden,
        room: usize,
    ) -> Option<String> {
        let out: Vec<ProcessId> = ProcessId::all(self.in_all)
            .filter(|lane| !self.shown.contains(lane))
            .collect();
        let name = |&lane: &ProcessId| lane_name(look, lesson, lane);
        let range = |lanes: &[ProcessId]| match lanes {
            [first, _, .., last] => format!("{} to {}", name(first), name(last)),
            few => joined(few.iter().map(name), ", "),
        };
        let ranges: Vec<String> = out
            .chunk_by(|a, b| a.number() == b.index())
            .map(range)
            .collect();
        let count = match out.iter().filter(|&&lane| hidden.has(lane)).count() {
            0 => format!("{} not shown", out.len()),
            all if all == out.len() => format!("{all} hidden"),
            some => format!("{} not shown ({some} hidden)", out.len()),
        };
        let line = |kept: usize| {
            let rest = if kept < ranges.len() { ", …" } else { "" };
            look.text(&format!("{count}: {}{rest}", ranges[..kept].join(", ")))
                .into_owned()
        };
        (1..=ranges.len())
            .rev()
            .map(line)
            .find(|line| width(line) <= room)
    }
}

/// Those round `focus`, with two rows between them and one at each edge.
fn neighbours(lanes: usize, height: usize, focus: ProcessId) -> Vec<ProcessId> {
    let seen = (height / 3).clamp(1, lanes);
    let stride = (seen - 1).max(1);
    let first = (focus.number().saturating_sub(seen).div_ceil(stride) * stride).min(lanes - seen);
    (first..first + seen).map(ProcessId::new).collect()
}

/// The step's own timelines, hidden or not, and then those that were last busy, so that few change at a step.
fn picked(figure: &Figure, rows: usize, focus: Focus) -> Vec<ProcessId> {
    let at_a_squeeze = rows.div_ceil(2);
    let at_ease = (2 * rows + 3) / 5;
    let mut shown = vec![focus.process];
    fill(&mut shown, at_a_squeeze, of_step(figure, focus.event));
    let at = focus.event.index();
    let count = figure.run.events.len();
    let nearby = (at.saturating_sub(NEARBY)..at)
        .rev()
        .chain(at..count.min(at + NEARBY))
        .map(EventId::new);
    let busy = nearby
        .filter(|&event| figure.has_room(event))
        .flat_map(|event| of_event(figure, event));
    let others = busy.chain(ProcessId::all(figure.lesson.size()));
    fill(
        &mut shown,
        at_ease,
        others.filter(|&lane| !focus.hidden.has(lane)),
    );
    shown.sort_unstable();
    shown
}

fn fill(shown: &mut Vec<ProcessId>, most: usize, mut wanted: impl Iterator<Item = ProcessId>) {
    while shown.len() < most
        && let Some(lane) = wanted.find(|lane| !shown.contains(lane))
    {
        shown.push(lane);
    }
}

fn ends(figure: &Figure, arrow: ArrowId) -> [ProcessId; 2] {
    [figure.run.sender(arrow), figure.run.arrow(arrow).to]
}

/// An event's own timeline, its senders' and its receivers'.
fn of_event(figure: &Figure, event: EventId) -> impl Iterator<Item = ProcessId> {
    let own = figure.run.event(event);
    let arrows = figure.run.arrivals(event).chain(own.sends());
    [own.process]
        .into_iter()
        .chain(arrows.flat_map(|arrow| ends(figure, arrow)))
}

/// The timelines of all that the step points at, those of a faulty arrow first.
fn of_step(figure: &Figure, focus: EventId) -> impl Iterator<Item = ProcessId> {
    let Figure { run, spotlight, .. } = *figure;
    let own = (focus.index() < run.events_by(figure.step)).then(|| of_event(figure, focus));
    let arrows = move |is_faulty: bool| {
        let lit = spotlight
            .arrows
            .iter()
            .filter(move |lit| (lit.1 == Tone::Bad) == is_faulty);
        lit.flat_map(|lit| ends(figure, lit.0))
    };
    let events = spotlight.events.iter().map(|lit| run.event(lit.0).process);
    own.into_iter()
        .flatten()
        .chain(arrows(true))
        .chain(events)
        .chain(arrows(false))
}

/// What has to be in view.
#[derive(Clone, Copy, Default)]
pub struct Focus {
    pub event: EventId,
    pub process: ProcessId,
    pub hidden: Hidden,
}
