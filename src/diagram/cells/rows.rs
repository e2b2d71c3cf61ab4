//! The row of each timeline that is in view.

use super::columns::Values;
use super::lanes::Lanes;
use super::page::{Page, Stop};
use crate::model::ProcessId;

/// More rows than this between two timelines only make arrows longer.
const WIDEST_GAP: i32 = 12;

#[derive(Clone)]
pub struct Rows {
    pub lanes: Lanes,
    pub height: i32,
    y: Vec<i32>,
}

impl Rows {
    /// Timelines are evenly spaced, and odd rows go to the gaps that the most arrows cross.
    pub fn new(page: &Page, lanes: Lanes, height: i32, values: Values) -> Self {
        let has_values = |lane: usize| {
            let is_outside = |stop: &Stop| stop.value.is_some() && values.row(stop) != 0;
            page.stops
                .iter()
                .any(|stop| stop.process.index() == lane && is_outside(stop))
        };
        let above = i32::from(lanes.are_picked || lanes.has_more_above() || has_values(0));
        // Picked timelines have a row for loose ends, and one that names the rest.
        let below = if lanes.are_picked {
            2
        } else {
            i32::from(lanes.has_more_below() || has_values(lanes.in_all - 1))
        };
        let gaps = lanes.shown.len() as i32 - 1;
        let spare = (height - lanes.shown.len() as i32 - above - below).max(0);
        let between = spare.min(gaps * WIDEST_GAP);
        let mut rows = vec![between / gaps.max(1); gaps as usize];
        let crossing = |gap: usize| {
            let upper = lanes.shown[gap];
            let links = page
                .links
                .iter()
                .filter(|link| !lanes.are_picked || lanes.joins(link));
            links
                .filter(|link| (link.from <= upper) != (link.to <= upper))
                .count()
        };
        let mut busiest: Vec<usize> = (0..rows.len()).collect();
        busiest.sort_by_cached_key(|&gap| std::cmp::Reverse(crossing(gap)));
        busiest
            .iter()
            .take((between % gaps.max(1)) as usize)
            .for_each(|&gap| rows[gap] += 1);
        let mut y = vec![above + (spare - between) / 2];
        for gap in rows {
            y.push(y[y.len() - 1] + gap + 1);
        }
        Self { lanes, height, y }
    }

    pub fn of(&self, process: ProcessId) -> Option<i32> {
        self.lanes
            .shown
            .binary_search(&process)
            .ok()
            .map(|at| self.y[at])
    }

    /// A timeline's row, or the row just off the edge beyond which it lies.
    pub fn toward(&self, process: ProcessId) -> i32 {
        self.of(process)
            .unwrap_or(if process < self.lanes.shown[0] {
                -1
            } else {
                self.height
            })
    }

    pub fn each(&self) -> impl Iterator<Item = (ProcessId, i32)> {
        self.lanes.shown.iter().copied().zip(self.y.iter().copied())
    }
}
