//! The line that ties a buffered arrival to its later delivery.

use super::geometry::{Point, curve, point};
use super::places::Places;
use crate::diagram::Figure;
use crate::model::EventId;

/// How far from its timeline the nearest line runs, and each further one.
const FIRST_DEPTH: f64 = 17.0;
const FURTHER_DEPTH: f64 = 7.0;
const MOST_DEPTHS: usize = 5;
/// How far along the timeline a line takes to turn.
const TURN: f64 = 26.0;

pub struct Wait {
    pub arrival: EventId,
    pub delivery: EventId,
    pub path: Vec<Point>,
}

fn path(from: Point, to: Point, depth: f64) -> Vec<Point> {
    let level = from.y + depth;
    let start = point(from.x + TURN, level);
    let end = point(to.x - TURN, level);
    let tip = to.moved(-4.0, 6.0 * depth.signum());
    let leaving = curve(
        [
            from,
            point(from.x + 6.0, level),
            point(from.x + 12.0, level),
            start,
        ],
        8,
    );
    leaving
        .chain(curve(
            [
                end,
                point(to.x - 14.0, level),
                point(to.x - 10.0, level),
                tip,
            ],
            8,
        ))
        .collect()
}

/// A shorter wait runs nearer its timeline, so that one inside another does not cross it.
pub fn of(figure: Figure, places: &Places) -> Vec<Wait> {
    let ends = |(&delivery, &to): (&EventId, &Point)| {
        let arrival = figure.run.event(delivery).completes?;
        Some((arrival, delivery, *places.dots.get(&arrival)?, to))
    };
    let mut ends: Vec<_> = places.dots.iter().filter_map(ends).collect();
    ends.sort_by(|a, b| (a.3.x - a.2.x).total_cmp(&(b.3.x - b.2.x)));
    let mut drawn: Vec<(Point, Point, usize)> = Vec::new();
    let mut waits = Vec::new();
    for (arrival, delivery, from, to) in ends {
        let is_taken = |level: usize| {
            drawn.iter().any(|&(start, end, used)| {
                used == level && start.y == from.y && start.x < to.x && from.x < end.x
            })
        };
        let level = (0..MOST_DEPTHS)
            .find(|&level| !is_taken(level))
            .unwrap_or(MOST_DEPTHS);
        drawn.push((from, to, level));
        let side = if from.y == 0.0 { -1.0 } else { 1.0 };
        waits.push(Wait {
            arrival,
            delivery,
            path: path(
                from,
                to,
                side * (FIRST_DEPTH + FURTHER_DEPTH * level as f64),
            ),
        });
    }
    waits
}
