//! Arrows between a picked timeline and one that is out of view. Each keeps its one end, and names the other.

use super::brush::Brush;
use super::glyphs::{self, Arms, Weight};
use super::grid::Point;
use super::names::lane_name;
use super::page::{Link, columns_of};
use super::plan::Plan;
use super::stroke::Stroke;
use crate::diagram::Figure;

struct LooseEnd<'a> {
    link: &'a Link,
    port: Point,
    is_send: bool,
}

pub fn draw(figure: &Figure, plan: &Plan, past_recedes: bool, brush: &mut Brush) {
    let end = |link| {
        let (port, is_send) = plan.layout.loose_port(&plan.page, link)?;
        let is_due = if is_send {
            figure.shows_arrow(link.arrow)
        } else {
            figure.arrival(link.arrow).is_some()
        };
        is_due.then_some(LooseEnd {
            link,
            port,
            is_send,
        })
    };
    let mut ends: Vec<LooseEnd> = plan.page.links.iter().filter_map(end).collect();
    ends.sort_by_key(|end| (end.port.y, -end.port.x, end.is_send));
    let look = brush.look;
    let stroke = |end: &LooseEnd| Stroke::of(look, figure, end.link.arrow, past_recedes);
    for end in &ends {
        if brush.is_blank(end.port) {
            brush.glyph(end.port, end.glyph(brush), stroke(end).style);
        }
    }
    for together in ends.chunk_by(|a, b| (a.port, a.is_send) == (b.port, b.is_send)) {
        let end = &together[0];
        let others = together.len() - 1;
        let name = lane_name(
            look,
            figure.lesson,
            if end.is_send {
                end.link.to
            } else {
                end.link.from
            },
        );
        let name = if others > 0 {
            format!("{name} +{others}")
        } else {
            name
        };
        let words = if end.is_send {
            [
                format!(" {} to {name}", end.link.caption),
                format!("→{name}"),
                "…".into(),
            ]
        } else {
            [
                format!("{} from {name} ", end.link.caption),
                format!("{name}→"),
                "…".into(),
            ]
        };
        if let Some((at, text)) = words
            .iter()
            .find_map(|text| end.place(brush, &look.text(text)))
        {
            brush.text(at, &text, stroke(end).caption_style());
        }
    }
}

impl LooseEnd<'_> {
    fn glyph(&self, brush: &Brush) -> char {
        let goes_down = self.link.goes_down();
        if !self.is_send {
            return glyphs::head(goes_down, true);
        }
        let (up, down) = if goes_down {
            (Weight::Light, Weight::None)
        } else {
            (Weight::None, Weight::Light)
        };
        Arms {
            up,
            down,
            left: Weight::None,
            right: Weight::Light,
        }
        .glyph(brush.look, false)
    }

    /// Where words go, after a send or before a receive, if they and two more cells are blank.
    fn place(&self, brush: &Brush, text: &str) -> Option<(Point, String)> {
        let length = columns_of(text);
        let side = if self.is_send { 1 } else { -1 };
        let is_clear = (1..=length + 2).all(|away| brush.is_blank(self.port.moved(side * away, 0)));
        is_clear.then(|| {
            (
                self.port.moved(if self.is_send { 1 } else { -length }, 0),
                text.into(),
            )
        })
    }
}
