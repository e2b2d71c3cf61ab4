//! Each cut as a smooth line from the top of the figure to the bottom.

use super::drawing::Colour;
use super::geometry::{Point, Segment, curve, point};
use super::places::Places;
use crate::diagram::{Detail, Edges, Figure};
use crate::model::{ArrowId, ProcessId};
use crate::trace::cut::Fate;
use crate::trace::{Edge, History, Tone};
use std::ops::Range;

/// Of more named cuts than this, the latest are drawn.
pub const MOST_CUTS: usize = 16;
/// From a cut to an event or to another cut, where there is room.
const SPACING: f64 = 30.0;
/// How far a snapshot reaches toward a timeline that has yet to record.
const STUB: f64 = 30.0;
/// For how much of the way a cut keeps upright as it leaves one timeline and nears the next, best first.
const BENDS: [(f64, f64); 6] = [
    (0.5, 0.5),
    (0.3, 0.3),
    (0.9, 0.2),
    (0.2, 0.9),
    (1.0, 0.05),
    (0.05, 1.0),
];
/// A pale line, which hides no arrow, and a dark name.
const COLOURS: [(Colour, Colour); 4] = [
    ("#f0c040", "#7d5c00"),
    ("#8fd19e", "#1e6b33"),
    ("#f2a3bd", "#a3244f"),
    ("#a9c4f5", "#2850b8"),
];

#[derive(Clone)]
pub struct Cut<'a> {
    pub name: &'a str,
    pub edges: &'a Edges,
    pub line_colour: Colour,
    pub name_colour: Colour,
}

/// The named cuts of a figure, and the one that its step points at.
pub fn of(figure: Figure) -> Vec<Cut> {
    let named = figure.cuts();
    let mut cuts: Vec<(usize, (&str, &Edges))> = named
        .iter()
        .map(|cut| (&*cut.name, &cut.edges))
        .enumerate()
        .collect();
    cuts.drain(..named.len().saturating_sub(MOST_CUTS));
    if let Some(lit) = figure
        .spotlight
        .cut
        .as_ref()
        .filter(|&lit| cuts.iter().all(|(_, cut)| cut.1 != lit))
    {
        cuts.push((named.len(), ("", lit)));
    }
    let coloured = |(index, (name, edges))| {
        let (line_colour, name_colour) = COLOURS[index % COLOURS.len()];
        Cut {
            name,
            edges,
            line_colour,
            name_colour,
        }
    };
    cuts.into_iter().map(coloured).collect()
}

/// What a cut makes of a message that crosses it. `whole` is the figure at its last step.
pub fn remark(whole: Figure, cut: &Cut, arrow: ArrowId) -> Option<(&'static str, Tone)> {
    if whole.detail == Detail::Problem {
        return None;
    }
    match whole.fate(cut.edges, arrow)? {
        Fate::InTransit => Some(("in transit", Tone::Plain)),
        Fate::Orphan => Some(("orphan", Tone::Bad)),
        Fate::Past | Fate::Future => None,
    }
}

/// The stretch of a timeline in which a cut must cross it. It is a point where the cut goes through an event.
fn leeway(run: &History, places: &Places, process: ProcessId, edge: Edge) -> Range<f64> {
    let inside = match edge {
        Edge::After(inside) => inside,
        Edge::Through(event) => match places.dots.get(&event) {
            Some(dot) => return dot.x..dot.x,
            None => run.event(event).position as usize,
        },
    };
    let mut leeway = 0.0..places.length;
    for (&event, dot) in places
        .dots
        .iter()
        .filter(|(event, _)| run.event(**event).process == process)
    {
        if run.event(event).position as usize > inside {
            leeway.end = dot.x;
            break;
        }
        leeway.start = dot.x;
    }
    leeway
}

/// Where each cut crosses each timeline: as upright as it can be, and apart from the others.
fn crossings(run: &History, places: &Places, cuts: &[Cut]) -> Vec<Vec<Option<Point>>> {
    let leeways_of = |cut: &Cut| -> Vec<Option<Range<f64>>> {
        cut.edges
            .each()
            .map(|(process, edge)| Some(leeway(run, places, process, (*edge)?)))
            .collect()
    };
    let leeways: Vec<_> = cuts.iter().map(leeways_of).collect();
    let upright_at = |cut: usize| {
        let start = leeways[cut]
            .iter()
            .flatten()
            .map(|leeway| leeway.start)
            .fold(0.0, f64::max);
        start.midpoint(
            leeways[cut]
                .iter()
                .flatten()
                .map(|leeway| leeway.end)
                .fold(places.length, f64::min),
        )
    };
    let mut order: Vec<usize> = (0..cuts.len()).collect();
    order.sort_by(|&a, &b| upright_at(a).total_cmp(&upright_at(b)));
    let mut crossings = vec![vec![None::<Point>; run.timelines.len()]; cuts.len()];
    for (rank, &cut) in order.iter().enumerate() {
        for (lane, leeway) in leeways[cut].iter().enumerate() {
            let Some(leeway) = leeway else { continue };
            let shares = |other: &&usize| leeways[**other][lane].as_ref() == Some(leeway);
            let spacing = SPACING.min(
                (leeway.end - leeway.start) / (order.iter().filter(shares).count() + 1) as f64,
            );
            let before = order[..rank]
                .iter()
                .rfind(shares)
                .and_then(|&other| crossings[other][lane]);
            let least = before.map_or(leeway.start, |before| before.x) + spacing;
            let most = leeway.end - spacing * order[rank..].iter().filter(shares).count() as f64;
            crossings[cut][lane] = Some(point(
                upright_at(cut).min(most).max(least),
                places.y(ProcessId::new(lane)),
            ));
        }
    }
    crossings
}

/// The bend that meets the fewest arrows, since one that does not cross the cut should not seem to.
fn bend(places: &Places, from: Point, to: Point) -> Vec<Point> {
    let shaped = |(leaving, nearing): (f64, f64)| -> Vec<Point> {
        let handles = [
            from.moved(0.0, leaving * places.lane_gap),
            to.moved(0.0, -nearing * places.lane_gap),
        ];
        curve([from, handles[0], handles[1], to], 40).collect()
    };
    let band = Segment { from, to }.bounds().grown(1.0);
    let near: Vec<Segment> = places
        .arrows
        .values()
        .copied()
        .filter(|arrow| arrow.enters(band))
        .collect();
    let meetings = |path: &Vec<Point>| -> usize {
        Segment::along(path)
            .map(|piece| near.iter().filter(|arrow| arrow.crosses(piece)).count())
            .sum()
    };
    BENDS
        .into_iter()
        .map(shaped)
        .min_by_key(meetings)
        .unwrap_or_default()
}

/// Each cut's line. That of a snapshot under way may be in several pieces.
pub fn lines(run: &History, places: &Places, cuts: &[Cut]) -> Vec<Vec<Vec<Point>>> {
    let last_lane = places.y(ProcessId::new(run.timelines.len().saturating_sub(1)));
    let reach = |is_outermost: bool| {
        if is_outermost {
            places.text_height + 18.0
        } else {
            STUB
        }
    };
    let piece = |crossings: &[Option<Point>]| {
        let points: Vec<Point> = crossings.iter().flatten().copied().collect();
        let first = *points.first()?;
        let last = *points.last()?;
        let mut path = vec![first.moved(0.0, -reach(first.y == 0.0)), first];
        path.extend(
            points
                .windows(2)
                .flat_map(|pair| bend(places, pair[0], pair[1]).into_iter().skip(1)),
        );
        path.push(last.moved(0.0, reach(last.y == last_lane)));
        Some(path)
    };
    crossings(run, places, cuts)
        .iter()
        .map(|cut| cut.split(Option::is_none).filter_map(piece).collect())
        .collect()
}
