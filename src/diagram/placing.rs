//! Finds room for labels. A label never covers another, and covers a line only when it must.

use super::Point;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    Free,
    Lane,
    /// One arrow, by its position in the scene.
    Line(usize),
    Lines,
    Taken,
}

pub(super) struct Floor {
    columns: i32,
    cells: Vec<Use>,
}

/// `f64::floor` is a library call on plain x86-64, and this is the inner loop of every frame.
fn floor(value: f64) -> i32 {
    let truncated = value as i32;
    truncated.saturating_sub(i32::from(value < f64::from(truncated)))
}

/// The dots of a path, two across and four down a cell, as braille has them. Only the part near a window of
/// `size` is walked, since an arrow may be thousands of columns long.
pub(super) fn dots(path: &[Point], (columns, rows): (usize, usize)) -> impl Iterator<Item = (i32, i32)> {
    path.windows(2).flat_map(move |ends| {
        let [(x0, y0), (x1, y1)] = [ends[0], ends[1]].map(|(x, y)| (x * 2.0, y * 4.0));
        let count = (x1 - x0).abs().max((y1 - y0).abs()).ceil().max(1.0);
        let within = |from: f64, to: f64, size: f64| {
            let [a, b] = [-1.0, size + 1.0].map(|edge| (edge - from) / (to - from) * count);
            if from == to { (0.0, count) } else { (a.min(b), a.max(b)) }
        };
        let (across, down) = (within(x0, x1, columns as f64 * 2.0), within(y0, y1, rows as f64 * 4.0));
        let steps = across.0.max(down.0).max(0.0) as i64..across.1.min(down.1).min(count) as i64 + 1;
        let (dx, dy) = ((x1 - x0) / count, (y1 - y0) / count);
        steps.map(move |step| (floor(x0 + dx * step as f64), floor(y0 + dy * step as f64)))
    })
}

/// The cells of a path, in order.
pub(super) fn cells(path: &[Point], size: (usize, usize)) -> Vec<(i32, i32)> {
    let mut cells: Vec<_> = dots(path, size).map(|(x, y)| (x.div_euclid(2), y.div_euclid(4))).collect();
    cells.dedup();
    cells
}

impl Floor {
    pub fn new(columns: usize, rows: usize) -> Self {
        Self { columns: columns as i32, cells: vec![Use::Free; columns * rows] }
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        ((0..self.columns).contains(&x) && y >= 0)
            .then(|| y as usize * self.columns as usize + x as usize)
            .filter(|&at| at < self.cells.len())
    }

    fn at(&self, x: i32, y: i32) -> Use {
        self.index(x, y).map_or(Use::Taken, |at| self.cells[at])
    }

    fn fill(&mut self, (x, y): (i32, i32), width: usize, with: Use) {
        for x in x.max(0)..(x + width as i32).min(self.columns) {
            if let Some(at) = self.index(x, y) {
                self.cells[at] = with;
            }
        }
    }

    pub fn lane(&mut self, y: i32) {
        self.fill((0, y), self.columns as usize, Use::Lane);
    }

    pub fn take(&mut self, at: (i32, i32), width: usize) {
        self.fill(at, width, Use::Taken);
    }

    pub fn is_taken(&self, x: i32, y: i32) -> bool {
        self.index(x, y).is_some_and(|at| self.cells[at] == Use::Taken)
    }

    pub fn line(&mut self, arrow: usize, cells: &[(i32, i32)]) {
        for &(x, y) in cells {
            match self.at(x, y) {
                Use::Free => self.fill((x, y), 1, Use::Line(arrow)),
                Use::Line(other) if other != arrow => self.fill((x, y), 1, Use::Lines),
                _ => {}
            }
        }
    }

    /// How many of these cells are in use. One that holds text or an arrowhead counts twice.
    pub fn crowding(&self, cells: &[(i32, i32)]) -> u32 {
        let cost = |&(x, y): &(i32, i32)| match self.index(x, y).map(|at| self.cells[at]) {
            Some(Use::Line(_) | Use::Lines) => 1,
            Some(Use::Taken) => 2,
            _ => 0,
        };
        cells.iter().map(cost).sum()
    }

    /// What a label would spoil here; `None` where it may not stand. Covering `own` arrow costs `own_cost` a cell.
    pub fn cost(&self, (x, y): (i32, i32), width: usize, own: Option<(usize, u32)>) -> Option<u32> {
        let cell = |x| match (self.at(x, y), own) {
            (Use::Taken | Use::Lane, _) => None,
            (Use::Free, _) => Some(0),
            (Use::Line(arrow), Some((own, own_cost))) if arrow == own => Some(own_cost),
            (Use::Line(_) | Use::Lines, _) => Some(40),
        };
        let beside = |x| match (self.at(x, y), own) {
            _ if self.is_taken(x, y) => 25,
            (Use::Line(arrow), Some((own, _))) if arrow != own => 12,
            (Use::Lines, Some(_)) => 12,
            _ => 0,
        };
        Some((x..x + width as i32).map(cell).sum::<Option<u32>>()? + beside(x - 1) + beside(x + width as i32))
    }
}
