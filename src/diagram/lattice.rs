//! The lattice in terminal cells. An event of the first process leads right, and one of the second down.
//!
//! With more processes there is one such grid for each count of their events, side by side. An event of
//! theirs leads to the same place in a later grid.

use crate::lesson::Lesson;
use crate::model::ProcessId;
use crate::model::words::joined;
use crate::trace::Tone;
use crate::trace::cut::Cut;
use crate::trace::lattice::{Shown, legible};
use crate::view::Look;
use crate::view::text::width;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use std::collections::BTreeMap;

pub const ACROSS: ProcessId = ProcessId::new(0);
pub const DOWN: ProcessId = ProcessId::new(1);
const EDGE: &str = " ─ ";
const EDGE_WIDTH: usize = 3;
const BETWEEN_GRIDS: usize = 4;

/// The grid that a cut is in: its counts for the processes after the second.
pub fn grid_of(cut: &Cut) -> &[usize] {
    cut.0.get(2..).unwrap_or_default()
}

fn row_of(cut: &Cut) -> usize {
    cut.0.get(DOWN.index()).copied().unwrap_or(0)
}

struct Piece {
    x: usize,
    y: usize,
    text: String,
    tone: Tone,
}

/// The whole lattice on a sheet of any size.
#[derive(Default)]
pub struct Drawing {
    pieces: Vec<Piece>,
    /// The name of each grid, which stays in the top row.
    headings: Vec<Piece>,
    /// The place to keep in sight.
    focus: (usize, usize),
}

impl Drawing {
    /// `chosen` is marked, with the cuts that are one event from it.
    pub fn new(look: Look, lesson: &Lesson, shown: &Shown, chosen: Option<&Cut>) -> Self {
        let listed = &shown.lattice.listed;
        let label = |cut: &Cut| {
            look.text(&if shown.as_runs {
                legible(&listed[cut])
            } else {
                cut.label()
            })
            .into_owned()
        };
        let is_drawn = |cut: &Cut| {
            listed.contains_key(cut) && shown.level.is_none_or(|top| cut.level() <= top)
        };
        let widest = listed
            .keys()
            .map(|cut| width(&label(cut)))
            .max()
            .unwrap_or(0);
        let mut grids: BTreeMap<&[usize], Vec<&Cut>> = BTreeMap::new();
        listed
            .keys()
            .for_each(|cut| grids.entry(grid_of(cut)).or_default().push(cut));

        let mut drawing = Self::default();
        let mut left = 1;
        for (counts, cuts) in grids {
            let first = cuts[0].0[ACROSS];
            let last = cuts[cuts.len() - 1].0[ACROSS];
            let names = lesson
                .names
                .iter()
                .skip(2)
                .zip(counts)
                .map(|(name, count)| format!("{name}: {count}"));
            let heading = look.text(&joined(names, ", ")).into_owned();
            let room =
                ((last - first + 1) * (widest + EDGE_WIDTH) - EDGE_WIDTH).max(width(&heading));
            if !counts.is_empty() && cuts.iter().any(|cut| is_drawn(cut)) {
                let text = format!("{heading}{}", look.text("┄").repeat(room - width(&heading)));
                drawing.headings.push(Piece {
                    x: left,
                    y: 0,
                    text,
                    tone: Tone::Faint,
                });
            }
            for cut in cuts.into_iter().filter(|cut| is_drawn(cut)) {
                let x = left + (cut.0[ACROSS] - first) * (widest + EDGE_WIDTH);
                let y = 2 * row_of(cut);
                if is_drawn(&cut.longer(ACROSS)) {
                    drawing.put(x + widest, y, &look.text(EDGE), Tone::Faint);
                }
                if lesson.size() > 1 && is_drawn(&cut.longer(DOWN)) {
                    drawing.put(x + widest / 2, y + 1, &look.text("│"), Tone::Faint);
                }
                let text = format!("{:^widest$}", label(cut));
                if chosen == Some(cut) {
                    drawing.put(x - 1, y, &format!("[{text}]"), Tone::Changed);
                } else {
                    drawing.put(x, y, &text, tone(cut, shown, chosen));
                }
                let is_in_focus = match (chosen, shown.level) {
                    (Some(chosen), _) => chosen == cut,
                    (None, Some(level)) => cut.level() == level,
                    (None, None) => shown.as_runs,
                };
                if is_in_focus {
                    drawing.focus = (x + widest / 2, y);
                }
            }
            left += room + BETWEEN_GRIDS;
        }
        // A chosen cut's brackets lie over the ends of its edges.
        drawing
            .pieces
            .sort_by_key(|piece| piece.tone == Tone::Changed);
        drawing
    }

    fn put(&mut self, x: usize, y: usize, text: &str, tone: Tone) {
        self.pieces.push(Piece {
            x,
            y,
            text: text.into(),
            tone,
        });
    }

    /// Draws the part round the focus. Returns an arrow for each side on which there is more.
    pub fn draw(&self, look: Look, area: Rect, buffer: &mut Buffer) -> String {
        let heading_rows = usize::from(!self.headings.is_empty());
        let columns = usize::from(area.width);
        let rows = usize::from(area.height).saturating_sub(heading_rows);
        if rows == 0 {
            return String::new();
        }
        let end = |piece: &Piece| piece.x + width(&piece.text);
        let right = self
            .pieces
            .iter()
            .chain(&self.headings)
            .map(end)
            .max()
            .unwrap_or(0);
        let bottom = self
            .pieces
            .iter()
            .map(|piece| piece.y + 1)
            .max()
            .unwrap_or(0);
        let start = |focus: usize, room: usize, all: usize| {
            focus.saturating_sub(room / 2).min(all.saturating_sub(room))
        };
        let left = start(self.focus.0, columns, right);
        let top = start(self.focus.1, rows, bottom);
        let mut write = |piece: &Piece, x: usize, y: usize| {
            let style = look.style(piece.tone);
            buffer.set_stringn(
                area.x + x as u16,
                area.y + y as u16,
                &piece.text,
                (end(piece) - left).min(columns) - x,
                style,
            );
        };
        // Part of a cut would read as another, so each is drawn whole or not at all.
        for piece in &self.pieces {
            if piece.x >= left
                && end(piece) <= left + columns
                && (top..top + rows).contains(&piece.y)
            {
                write(piece, piece.x - left, piece.y - top + heading_rows);
            }
        }
        for heading in &self.headings {
            let name = width(heading.text.trim_end_matches(look.glyph('┄')));
            let x = heading.x.saturating_sub(left);
            if left + x + name <= end(heading).min(left + columns) {
                write(heading, x, 0);
            }
        }
        let sides = [
            (left > 1, '←'),
            (top > 0, '↑'),
            (top + rows < bottom, '↓'),
            (left + columns < right, '→'),
        ];
        sides
            .iter()
            .filter(|side| side.0)
            .map(|side| look.glyph(side.1))
            .collect()
    }
}

/// How many events are in one cut and not in the other.
pub fn distance(a: &Cut, b: &Cut) -> usize {
    a.0.iter()
        .zip(b.0.iter())
        .map(|(a, b)| a.abs_diff(*b))
        .sum()
}

fn tone(cut: &Cut, shown: &Shown, chosen: Option<&Cut>) -> Tone {
    if shown.level == Some(cut.level()) {
        Tone::Changed
    } else {
        Tone::Compared.when(chosen.is_some_and(|chosen| distance(cut, chosen) == 1))
    }
}
