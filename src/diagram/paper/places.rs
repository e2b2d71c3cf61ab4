//! Where events stand, and so where the straight arrows between them run.

use super::geometry::{Point, Segment, point};
use super::wording::{self, Block};
use crate::diagram::{Edges, Figure};
use crate::model::{ArrowId, EventId, PerProcess, ProcessId, StepId, Value};
use crate::trace::{Edge, Event, History};
use crate::view::Look;
use std::collections::BTreeMap;
use std::ops::Range;

/// The most that one figure holds, counting each event and each arrow as one.
const MOST_ITEMS: usize = 600;
/// A matrix counts as one item more for this many of its entries.
const ENTRIES_AN_ITEM: usize = 64;

const LEAST_LENGTH: f64 = 680.0;
const LEAST_LANE_GAP: f64 = 116.0;
const LEAST_EVENT_GAP: f64 = 58.0;
/// Between the texts of neighbouring events.
const TEXT_GAP: f64 = 16.0;
/// Added between two events for each cut that passes there.
const CUT_ROOM: f64 = 26.0;
/// From a send to its receive. It hardly depends on how far the arrow goes, so a broadcast fans out.
const SLANT: f64 = 56.0;
const SLANT_A_LANE: f64 = 8.0;
/// An event that is not clear of the arrows moves right by this much at a time.
const NUDGE: f64 = 6.0;
/// From an arrow to an event that it passes, and how many nudges that much is worth, best first. Ample room
/// is worth few, since a long and shallow arrow is hard to follow.
const CLEARANCES: [(f64, usize); 4] = [(24.0, 10), (17.0, 40), (12.0, 100), (8.0, 300)];

/// The events that a figure holds: all, or those round the step.
pub fn part(run: &History, step: StepId) -> Range<usize> {
    let items = |event: &Event| {
        let entries = match &event.label {
            Some((_, Value::Matrix(matrix))) => matrix.rows().len().pow(2),
            _ => 0,
        };
        1 + event.sends().count() + entries / ENTRIES_AN_ITEM
    };
    let latest = run.events_by(step);
    let mut part = latest..latest;
    let mut held = 0;
    while held < MOST_ITEMS && part.len() < run.events.len() {
        if part.start > 0 {
            part.start -= 1;
            held += items(&run.events[part.start]);
        }
        if let Some(event) = run.events.get(part.end) {
            part.end += 1;
            held += items(event);
        }
    }
    part
}

/// Timelines start at `x` = 0, and the first has `y` = 0.
#[derive(Clone)]
pub struct Places {
    pub dots: BTreeMap<EventId, Point>,
    /// From send to receive. An arrow that never arrives aims beyond its receiver's last event.
    pub arrows: BTreeMap<ArrowId, Segment>,
    pub lane_gap: f64,
    pub length: f64,
    /// The height of the tallest text of an event.
    pub text_height: f64,
}

/// The last thing placed on a timeline.
#[derive(Clone, Copy, Default)]
struct Last {
    x: f64,
    text_width: f64,
    position: usize,
}

impl Places {
    /// Each event stands as far left as its causes allow, which keeps arrows short and steep.
    pub fn new(look: Look, figure: Figure, part: Range<usize>, cuts: &[&Edges]) -> Self {
        let events = part
            .map(EventId::new)
            .filter(|&event| figure.shows_event(event));
        let texts: Vec<(EventId, Block)> = events
            .map(|event| (event, wording::event(look, figure, event)))
            .collect();
        let text_height = texts
            .iter()
            .map(|(_, text)| text.height())
            .fold(0.0, f64::max);
        let lanes = figure.lesson.size();
        let lane_gap = (text_height + 84.0).max(if lanes == 2 {
            1.4 * LEAST_LANE_GAP
        } else {
            LEAST_LANE_GAP
        });
        let mut places = Self {
            dots: BTreeMap::new(),
            arrows: BTreeMap::new(),
            lane_gap,
            length: 0.0,
            text_height,
        };
        let cut_room = |process: ProcessId, inside: usize| {
            CUT_ROOM
                * cuts
                    .iter()
                    .filter(|cut| cut[process] == Some(Edge::After(inside)))
                    .count() as f64
        };
        let mut last = PerProcess::filled(lanes, Last::default());
        for (id, text) in &texts {
            let event = figure.run.event(*id);
            let before = last[event.process];
            let gap = (before.text_width.midpoint(text.width()) + TEXT_GAP).max(LEAST_EVENT_GAP);
            let least = before.x + gap + cut_room(event.process, before.position);
            let dot = places.land(figure, event.process, least, figure.run.arrivals(*id));
            places.dots.insert(*id, dot);
            last[event.process] = Last {
                x: dot.x,
                text_width: text.width(),
                position: event.position as usize,
            };
        }
        for arrow in texts
            .iter()
            .flat_map(|(id, _)| figure.run.event(*id).sends())
        {
            if figure.shows_arrow(arrow) && !places.arrows.contains_key(&arrow) {
                let to = figure.run.arrow(arrow).to;
                last[to].x = places
                    .land(
                        figure,
                        to,
                        last[to].x + LEAST_EVENT_GAP,
                        std::iter::once(arrow),
                    )
                    .x;
            }
        }
        let end = |(process, last): (ProcessId, &Last)| {
            last.x + (last.text_width / 2.0).max(LEAST_EVENT_GAP) + cut_room(process, last.position)
        };
        places.length = last.each().map(end).fold(LEAST_EVENT_GAP, f64::max);
        places.stretched((LEAST_LENGTH / places.length).max(1.0), 1.0)
    }

    pub fn y(&self, process: ProcessId) -> f64 {
        process.index() as f64 * self.lane_gap
    }

    /// The first clear place on a timeline from `least` on, and the arrows that end there.
    fn land(
        &mut self,
        figure: Figure,
        process: ProcessId,
        least: f64,
        arrows: impl Iterator<Item = ArrowId>,
    ) -> Point {
        let arrows: Vec<_> = arrows
            .map(|arrow| (arrow, self.dots.get(&figure.run.arrow(arrow).tail).copied()))
            .collect();
        let tails: Vec<Point> = arrows.iter().filter_map(|arrow| arrow.1).collect();
        let mut to = point(least, self.y(process));
        for from in &tails {
            to.x =
                to.x.max(from.x + SLANT + SLANT_A_LANE * (to.y - from.y).abs() / self.lane_gap);
        }
        let first_clear = |(clearance, most): (f64, usize)| {
            let mut nudged = (0..most).map(|nudges| to.moved(nudges as f64 * NUDGE, 0.0));
            nudged.find(|&to| self.is_clear(&tails, to, clearance))
        };
        to = CLEARANCES.into_iter().find_map(first_clear).unwrap_or(to);
        for (arrow, tail) in arrows {
            // An arrow sent before the figure begins is a stub, from the side of its sender.
            let side = if figure.run.sender(arrow) < process {
                -1.0
            } else {
                1.0
            };
            let from = tail.unwrap_or(to.moved(-SLANT, side * 0.7 * self.lane_gap));
            self.arrows.insert(arrow, Segment { from, to });
        }
        to
    }

    fn is_clear(&self, tails: &[Point], to: Point, clearance: f64) -> bool {
        let grazes = |arrow: Segment, dot: Point| {
            (arrow.from.y - dot.y) * (arrow.to.y - dot.y) < 0.0 && arrow.distance(dot) < clearance
        };
        !self.arrows.values().any(|&arrow| grazes(arrow, to))
            && tails.iter().all(|&from| {
                !self
                    .dots
                    .values()
                    .any(|&dot| grazes(Segment { from, to }, dot))
            })
    }

    /// How often an arrow comes this near to an event that is not its own, as a long and shallow one may.
    pub fn near_misses(&self, within: f64) -> usize {
        let misses = |arrow: &Segment| {
            let others = self
                .dots
                .values()
                .filter(|&&dot| dot != arrow.from && dot != arrow.to);
            others.filter(|&&dot| arrow.distance(dot) < within).count()
        };
        self.arrows.values().map(misses).sum()
    }

    pub fn stretched(&self, across: f64, down: f64) -> Self {
        let moved = |at: Point| point(at.x * across, at.y * down);
        let arrow = |(&id, way): (&ArrowId, &Segment)| {
            (
                id,
                Segment {
                    from: moved(way.from),
                    to: moved(way.to),
                },
            )
        };
        Self {
            dots: self
                .dots
                .iter()
                .map(|(&id, &dot)| (id, moved(dot)))
                .collect(),
            arrows: self.arrows.iter().map(arrow).collect(),
            lane_gap: self.lane_gap * down,
            length: self.length * across,
            text_height: self.text_height,
        }
    }

    /// The part of an arrow that is drawn while it is in flight.
    pub fn flown(&self, arrow: Segment) -> Segment {
        const SHORT_OF_LANE: f64 = 20.0;
        let drop = (arrow.to.y - arrow.from.y).abs().max(self.lane_gap / 2.0);
        Segment {
            to: arrow.at(1.0 - SHORT_OF_LANE / drop),
            ..arrow
        }
    }
}
