//! An arrow's line on the grid.

use super::grid::{Grid, Point, Use};
use super::request::{Heading, Request, Start};
use std::ops::Range;

#[derive(Clone)]
pub struct Wire {
    pub request: Request,
    /// From the tail's cell to the head's, or to the first cell off the grid.
    pub path: Vec<Point>,
    /// How many of its first cells belong to an earlier copy too.
    pub shared: usize,
    /// The first of the cells that are kept for its caption.
    pub caption_at: Option<Point>,
    pub cost: u32,
}

/// One cell of a line, and how the line enters and leaves it.
#[derive(Clone, Copy)]
pub struct Piece {
    pub at: Point,
    pub enters: Heading,
    pub leaves: Heading,
}

/// Some cells of one row.
#[derive(Clone)]
pub struct Stretch {
    pub columns: Range<i32>,
    pub y: i32,
}

impl Wire {
    pub fn end(&self) -> Point {
        self.path[self.path.len() - 1]
    }

    pub fn lacks_caption(&self) -> bool {
        self.request.caption > 0 && self.caption_at.is_none()
    }

    /// Every cell but the last.
    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        let mut heading = if self.request.start == Start::LeftEdge {
            Heading::Level
        } else {
            Heading::Upright
        };
        self.path.windows(2).map(move |pair| {
            let leaves = if pair[0].y == pair[1].y {
                Heading::Level
            } else {
                Heading::Upright
            };
            Piece {
                at: pair[0],
                enters: std::mem::replace(&mut heading, leaves),
                leaves,
            }
        })
    }

    /// Its cost without its length, which only says how far apart its ends stand.
    pub fn awkwardness(&self, grid: &Grid) -> u32 {
        let length =
            self.pieces()
                .skip(self.shared)
                .map(|piece| match (piece.enters, piece.leaves) {
                    (Heading::Level, Heading::Level) => grid.level_cost(piece.at.y),
                    (Heading::Upright, Heading::Upright) => 1,
                    _ => 0,
                });
        self.cost.saturating_sub(length.sum())
    }

    /// How many lines it would cross if it were laid.
    pub fn crossings(&self, grid: &Grid) -> u32 {
        self.path[self.shared..]
            .iter()
            .filter(|&&at| matches!(grid.at(at), Use::Level | Use::Upright))
            .count() as u32
    }

    pub fn lay(&self, grid: &mut Grid) {
        for Piece { at, enters, leaves } in self.pieces().skip(self.shared) {
            let with = match (grid.at(at), leaves) {
                _ if enters != leaves => Use::Bend,
                (Use::Level | Use::Upright, _) => Use::Crossing,
                // Nothing branches on a timeline.
                (Use::Lane, _) => Use::Crossing,
                (_, Heading::Level) => Use::Level,
                (_, Heading::Upright) => Use::Upright,
            };
            grid.set(at, with);
        }
        if let Some(fork) = self.shared.checked_sub(1) {
            grid.set(self.path[fork], Use::Branch);
        }
        if let Some(first) = self.caption_at {
            (0..self.request.caption)
                .for_each(|right| grid.set(first.moved(right, 0), Use::Caption));
        }
        if self.request.start == Start::LeftEdge {
            grid.set(self.path[0].moved(-1, 0), Use::Bend);
        }
        grid.set(self.end(), Use::Bend);
    }

    /// The longest level stretch that is this copy's alone, and keeps a cell away from every crossing.
    pub fn longest_stretch(&self, grid: &Grid) -> Option<Stretch> {
        let own = self
            .path
            .iter()
            .rposition(|&at| grid.at(at) == Use::Branch)
            .map_or(0, |fork| fork + 1);
        let is_plain = |at: Point| {
            let is_crossed = [-1, 1]
                .into_iter()
                .any(|right| grid.at(at.moved(right, 0)) == Use::Crossing);
            matches!(grid.at(at), Use::Level | Use::Caption) && !is_crossed
        };
        let runs = self.path[own..].split(|&at| !is_plain(at));
        let longest = runs.max_by_key(|run| run.len())?;
        Some(Stretch {
            columns: longest.first()?.x..longest.last()?.x + 1,
            y: longest[0].y,
        })
    }
}
