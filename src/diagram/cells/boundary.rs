//! Joins the places where a cut crosses the timelines, so that it reads as one boundary.

use super::brush::Brush;
use super::grid::{Grid, Point, Use};
use crate::trace::Tone;

/// From the cut's end on one timeline to its end on the next one down. Arrows are drawn over it.
pub fn draw(brush: &mut Brush, grid: &Grid, upper: Point, lower: Point) {
    let Some(turn) = clearest_row(grid, upper, lower) else {
        return;
    };
    let (first_corner, second_corner) = match upper.x.cmp(&lower.x) {
        std::cmp::Ordering::Less => ('╚', '╗'),
        std::cmp::Ordering::Equal => ('║', '║'),
        std::cmp::Ordering::Greater => ('╝', '╔'),
    };
    let look = brush.look;
    let mut put = |x, y, glyph| {
        let glyph = if look.ascii { '%' } else { glyph };
        brush.glyph(Point { x, y }, glyph, look.style(Tone::Faint));
    };
    for y in upper.y + 1..turn {
        put(upper.x, y, '║');
    }
    for x in upper.x.min(lower.x)..upper.x.max(lower.x) {
        put(x, turn, '═');
    }
    put(upper.x, turn, first_corner);
    put(lower.x, turn, second_corner);
    for y in turn + 1..lower.y {
        put(lower.x, y, '║');
    }
}

/// The row between two timelines on which the boundary turns, where the arrows hide least of it.
fn clearest_row(grid: &Grid, upper: Point, lower: Point) -> Option<i32> {
    let hidden = |turn: i32| {
        let down = (upper.y + 1..turn).map(|y| Point { x: upper.x, y });
        let across = (upper.x.min(lower.x)..=upper.x.max(lower.x)).map(|x| Point { x, y: turn });
        let on_down = (turn + 1..lower.y).map(|y| Point { x: lower.x, y });
        down.chain(across)
            .chain(on_down)
            .filter(|&at| grid.at(at) != Use::Free)
            .count()
    };
    let middle = upper.y.midpoint(lower.y);
    (upper.y + 1..lower.y).min_by_key(|&turn| (hidden(turn), (turn - middle).abs()))
}
