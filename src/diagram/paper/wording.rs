//! The text that goes with an event, an arrow or a cut. Nothing is shortened.

use super::drawing::{BLACK, Colour, Drawing, GREY, Pen, Shape, Text, colour};
use super::geometry::{Point, Rect, point};
use crate::diagram::{Figure, Ink};
use crate::model::words::joined;
use crate::model::{ArrowId, EventId, Matrix, Value};
use crate::trace::Tone;
use crate::view::Look;
use crate::view::text::wrapped;

pub const LARGE: f64 = 18.0;
pub const NORMAL: f64 = 15.0;
pub const SMALL: f64 = 13.0;
/// The room on each side of a matrix for its bracket.
const BRACKET: f64 = 6.0;

/// Lines of text, centred one under another.
#[derive(Clone, Default)]
pub struct Block {
    lines: Vec<Text>,
    /// Whether the lines after the first are the rows of a matrix.
    has_matrix: bool,
}

impl Block {
    pub fn of(text: Text) -> Self {
        Self {
            lines: vec![text],
            has_matrix: false,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn width(&self) -> f64 {
        self.lines.iter().map(Text::width).fold(0.0, f64::max)
            + if self.has_matrix { 2.0 * BRACKET } else { 0.0 }
    }

    pub fn height(&self) -> f64 {
        self.lines.iter().map(Text::height).sum()
    }

    pub fn around(&self, centre: Point) -> Rect {
        Rect::around(centre, self.width(), self.height())
    }

    /// The block in the upper part of `room`.
    pub fn shapes(&self, room: Rect) -> Vec<Shape> {
        let mut shapes = Vec::new();
        let mut top = room.top;
        let middle = room.centre().x;
        for line in &self.lines {
            shapes.push(
                line.clone()
                    .centred_on(point(middle, top + line.height() / 2.0)),
            );
            top += line.height();
        }
        if let (true, [name, row, ..]) = (self.has_matrix, &self.lines[..]) {
            let upper = room.top + name.height() + 1.0;
            let lower = top;
            for side in [-1.0, 1.0] {
                let [inner, outer] =
                    [1.0, BRACKET - 1.0].map(|out| middle + side * (row.width() / 2.0 + out));
                let path = vec![
                    point(inner, upper),
                    point(outer, upper),
                    point(outer, lower),
                    point(inner, lower),
                ];
                shapes.push(Shape::Line {
                    role: "bracket",
                    path,
                    pen: Pen::solid(BLACK, 1.0),
                });
            }
        }
        shapes
    }
}

fn matrix_rows(matrix: &Matrix) -> Vec<String> {
    let entries = matrix.rows().iter().flat_map(|row| row.entries());
    let digits = entries.max().map_or(1, |largest| largest.to_string().len());
    let aligned =
        |entries: &[u32]| joined(entries.iter().map(|entry| format!("{entry:digits$}")), " ");
    matrix
        .rows()
        .iter()
        .map(|row| aligned(row.entries()))
        .collect()
}

pub fn event_colour(figure: Figure, event: EventId) -> Colour {
    figure
        .event_tone(event)
        .map_or(BLACK, |tone| colour(Ink::Tone(tone)))
}

/// An event's name, over its value.
pub fn event(look: Look, figure: Figure, event: EventId) -> Block {
    let in_focus = figure.current == Some(event) || figure.event_tone(event).is_some();
    let value = figure.value(event);
    let rows = match value {
        Some(Value::Matrix(matrix)) => matrix_rows(matrix),
        other => other.iter().map(ToString::to_string).collect(),
    };
    let name_colour = if in_focus {
        event_colour(figure, event)
    } else {
        GREY
    };
    let name = Text::new(look.text(&figure.run.name(event)), SMALL, name_colour);
    let rows = rows
        .iter()
        .map(|row| Text::new(look.text(row), NORMAL, BLACK));
    Block {
        lines: [name]
            .into_iter()
            .chain(rows)
            .map(|line| line.bold_if(in_focus))
            .collect(),
        has_matrix: matches!(value, Some(Value::Matrix(_))),
    }
}

/// Adds below a figure what a program logged at the event in focus.
pub fn with_logged_text(look: Look, figure: Figure, drawing: Drawing) -> Drawing {
    const COLUMNS: usize = 80;
    const INDENT: f64 = 16.0;
    let logged = |event| {
        Some(format!(
            "{}: {}",
            figure.run.name(event),
            figure.run.text(event)?
        ))
    };
    let Some(text) = figure.current.and_then(logged) else {
        return drawing;
    };
    let Drawing { page, mut shapes } = drawing;
    for (row, line) in wrapped(look, text, COLUMNS, 2).into_iter().enumerate() {
        let line = Text::new(line.to_string(), NORMAL, BLACK);
        let left = point(
            page.left + INDENT,
            page.bottom + (row as f64 + 0.5) * line.height(),
        );
        shapes.push(line.starting_at(left));
    }
    Drawing::new(shapes, page.grown(-INDENT))
}

/// An arrow's caption, over the remarks on it.
pub fn arrow(look: Look, figure: Figure, arrow: ArrowId, remarks: &[(String, Tone)]) -> Block {
    let caption = Text::new(
        look.text(&figure.caption(arrow)),
        NORMAL,
        colour(figure.ink(arrow)),
    );
    let remarks = remarks
        .iter()
        .map(|(words, tone)| Text::new(look.text(words), SMALL, colour(Ink::Tone(*tone))));
    let lines = [caption.bold_if(figure.arrow_tone(arrow).is_some())]
        .into_iter()
        .chain(remarks);
    Block {
        lines: lines.filter(|line| !line.words.is_empty()).collect(),
        has_matrix: false,
    }
}
