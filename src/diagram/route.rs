//! The way that each arrow takes from its send to its receive.

use super::placing::{Floor, cells};
use super::scene::FEW_ARROWS;
use super::{Point, View};
use crate::model::ArrowId;
use crate::trace::Arrow;

/// How much of its way an arrow in flight is drawn to have gone.
pub(super) const FLOWN: f64 = 0.66;
/// Columns by which an arrow may bend to keep clear of the others, nearest first.
const DETOURS: [f64; 12] = [-3.0, 3.0, -6.0, 6.0, -9.0, 9.0, -12.0, 12.0, -16.0, 16.0, -20.0, 20.0];
/// What a column of detour costs, where a cell shared with another arrow costs 1.
const DETOUR_COST: f64 = 0.25;

/// Next to the receive, on the side that the arrow comes from.
pub(super) fn arrowhead(tail: (i32, i32), (x, y): (i32, i32)) -> (i32, i32) {
    (x, y - (y - tail.1).signum())
}

/// An arrow's whole way, of which only a part may be drawn yet.
pub(super) struct Route {
    pub arrow: ArrowId,
    pub path: Vec<Point>,
    pub cells: Vec<(i32, i32)>,
}

impl Route {
    /// The part that an arrow in flight has gone.
    pub fn flown(&self) -> Vec<Point> {
        let length = |leg: &[Point]| (leg[1].0 - leg[0].0).abs() + (leg[1].1 - leg[0].1).abs();
        let (mut left, mut flown) =
            (FLOWN * self.path.windows(2).map(length).sum::<f64>(), vec![self.path[0]]);
        for leg in self.path.windows(2) {
            let share = (left / length(leg)).min(1.0);
            flown.push((leg[0].0 + (leg[1].0 - leg[0].0) * share, leg[0].1 + (leg[1].1 - leg[0].1) * share));
            left -= length(leg);
            if left <= 0.0 {
                break;
            }
        }
        flown
    }

    /// How hard it is to follow: it runs along other arrows, or crosses a lane so near an event as to seem its own.
    fn tangle(&self, floor: &Floor) -> f64 {
        let crossings = self.path[1..self.path.len() - 1].iter().map(|&(x, y)| (x as i32, y as i32));
        let near_misses = crossings.filter(|&(x, y)| floor.is_taken(x + 1, y) || floor.is_taken(x + 2, y));
        // The arrows of one send share their first few columns whatever way they take.
        let fanned = self.cells.partition_point(|cell| f64::from(cell.0) < self.path[0].0 + 4.0);
        f64::from(floor.crowding(&self.cells[fanned..])) + 1.5 * near_misses.count() as f64
    }
}

impl View<'_> {
    /// Lays the arrows on the floor. Those between neighbouring lanes have no choice of way, so they go first.
    pub(super) fn routes(&self, arrows: &[ArrowId], floor: &mut Floor) -> Vec<Route> {
        let mut routes: Vec<Route> = arrows.iter().map(|&arrow| self.route(arrow, 0.0, floor)).collect();
        for &arrow in arrows {
            if let Some(head) = self.head(arrow) {
                floor.take(arrowhead(self.at(self.run.arrow(arrow).tail), self.at(head)), 1);
            }
        }
        for crosses_a_lane in [false, true] {
            for (index, route) in routes.iter_mut().enumerate() {
                if (route.path.len() > 2) != crosses_a_lane {
                    continue;
                }
                if crosses_a_lane && self.run.arrows.len() <= FEW_ARROWS {
                    self.untangle(route, floor);
                }
                floor.line(index, &route.cells);
            }
        }
        routes
    }

    fn untangle(&self, route: &mut Route, floor: &Floor) {
        /// A bend must gain more than one clean crossing costs.
        const WORTHWHILE: f64 = 2.5;
        let (mut least, length) =
            (route.tangle(floor) - WORTHWHILE, route.path[route.path.len() - 1].0 - route.path[0].0);
        for detour in DETOURS {
            if detour.abs() * DETOUR_COST >= least || detour.abs() > length / 4.0 {
                return;
            }
            let other = self.route(route.arrow, detour, floor);
            let cost = other.tangle(floor) + detour.abs() * DETOUR_COST;
            if cost < least && other.path.is_sorted_by_key(|point| point.0) {
                (*route, least) = (other, cost);
            }
        }
    }

    /// From beside the send to beside the receive, crossing each lane between where nothing is written on it.
    fn route(&self, arrow: ArrowId, mut detour: f64, floor: &Floor) -> Route {
        let Arrow { tail, to, .. } = *self.run.arrow(arrow);
        let ((x0, y0), y1) = (self.at(tail), self.window.y(to));
        let x1 = self
            .head(arrow)
            .map_or_else(|| self.layout.beyond(&self.window, tail, to), |head| self.at(head).0);
        let down = f64::from((y1 - y0).signum());
        let start = (f64::from(x0) + 0.75, f64::from(y0) + 0.5 + 0.625 * down);
        let end = (
            f64::from(x1) + 0.25,
            f64::from(y1) + 0.5 - if self.window.gap > 2 { 1.125 } else { 0.625 } * down,
        );
        let mut path = vec![start];
        let mut lanes: Vec<i32> = self
            .window
            .processes()
            .map(|process| self.window.y(process))
            .filter(|y| (y - y0) * (y1 - y) > 0)
            .collect();
        lanes.sort_by_key(|y| (y - y0).abs());
        for y in lanes {
            let (from, middle) = (path[path.len() - 1], f64::from(y) + 0.5);
            let run_a_row = (end.0 - from.0) / (end.1 - from.1).abs();
            let aim = from.0 + run_a_row * (middle - from.1).abs() + std::mem::take(&mut detour);
            let span = (run_a_row * 0.75).min(1.5);
            let is_clear = |x: &f64| {
                (from.0..=end.0).contains(x)
                    && [x - span / 2.0, *x, x + span / 2.0]
                        .iter()
                        .all(|x| !floor.is_taken(x.floor() as i32, y))
            };
            let tries = (0..40)
                .map(|shift| aim + f64::from((shift + 1) / 2) * if shift % 2 == 0 { 0.5 } else { -0.5 });
            // A crossing right beside an event would seem to end there.
            let roomy = tries.clone().take(24).filter(is_clear).find(|x| is_clear(&(x + 1.0)));
            let x = roomy.or_else(|| tries.clone().find(is_clear)).unwrap_or(aim);
            path.extend([(x - span / 2.0, middle - 0.375 * down), (x + span / 2.0, middle + 0.375 * down)]);
        }
        path.push(end);
        Route { arrow, cells: cells(&path, self.size()), path }
    }
}
