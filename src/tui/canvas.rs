//! What every screen draws on: the header, the footer, titled rules and scrolling text.

use crate::model::EventId;
use crate::trace::{Rich, Tone};
use crate::view::Look;
use crate::view::text::{clipped, paint, rich_width, shown, wrapped};
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Event(EventId),
    /// An entry of the picker, by its place among those shown.
    Entry(usize),
}

/// What drawing found out, for the next key or click to use.
#[derive(Debug, Default)]
pub struct Drawn {
    pub targets: Vec<(Rect, Target)>,
    /// The most lines that any pane could not show.
    pub overflow: usize,
    /// Labels for which the diagram had no room.
    pub crowded_out: usize,
    /// Lines that were cut short.
    pub clipped: usize,
}

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub look: Look,
    pub scroll: usize,
    pub drawn: Drawn,
}

impl Canvas<'_> {
    /// All but the header and the footer.
    pub fn body(&self) -> Rect {
        let area = self.buffer.area;
        Rect::new(0, 1, area.width, area.height.saturating_sub(2))
    }

    pub fn line(&mut self, (x, y): (u16, u16), end: u16, line: impl Into<Rich>) -> u16 {
        let (line, room) = (shown(self.look, line.into()), usize::from(end.saturating_sub(x)));
        self.drawn.clipped += usize::from(rich_width(&line) > room);
        paint(self.buffer, self.look, (x, y), end, &clipped(self.look, line, room))
    }

    fn stamp(&mut self, at: (u16, u16), with: &Cell) {
        if let Some(cell) = self.buffer.cell_mut(at) {
            cell.clone_from(with);
        }
    }

    pub fn header(&mut self, title: Rich, status: &str) {
        let (status, end) = (shown(self.look, status.into()), self.buffer.area.width.saturating_sub(1));
        let start = end.saturating_sub(rich_width(&status) as u16);
        self.line((1, 0), start.saturating_sub(2), title);
        self.line((start, 0), end, status);
    }

    /// A level rule with a title in it, along the top of `area`.
    pub fn rule(&mut self, area: Rect, title: &str) {
        let after = match title {
            "" => area.x,
            _ => {
                self.line((area.x + 1, area.y), area.right(), Rich::toned(format!(" {title} "), Tone::Strong))
            }
        };
        let level = self.look.faint_cell('─');
        (after..area.right()).chain([area.x]).for_each(|x| self.stamp((x, area.y), &level));
    }

    /// An upright rule down the column left of `area`, which meets the level ones at `joints`.
    pub fn divider(&mut self, area: Rect, joints: &[u16]) {
        let [top, joint, upright] = ['┬', '├', '│'].map(|glyph| self.look.faint_cell(glyph));
        for y in area.y..area.bottom() {
            let below = if joints.contains(&y) { &joint } else { &upright };
            self.stamp((area.x.saturating_sub(1), y), if y == area.y { &top } else { below });
        }
    }

    /// As many of the lines as fit, from the line `first`, with a word on how many do not.
    pub fn lines(&mut self, area: Rect, lines: &[Rich], first: usize) {
        let (room, mut first) = (usize::from(area.height), first);
        first = first.min(lines.len().saturating_sub(room));
        for (y, (index, line)) in (area.y..area.bottom()).zip(lines.iter().enumerate().skip(first)) {
            self.drawn.clipped += usize::from(rich_width(line) > area.width.into());
            let hidden = match index - first {
                0 if first > 0 && room > 2 => Some(format!("↑ {} more", first + 1)),
                row if row + 1 == room && index + 1 < lines.len() && room > 1 => {
                    Some(format!("↓ {} more", lines.len() - index))
                }
                _ => None,
            };
            paint(
                self.buffer,
                self.look,
                (area.x, y),
                area.right(),
                hidden.map(|more| shown(self.look, Rich::toned(more, Tone::Faint))).as_ref().unwrap_or(line),
            );
        }
    }

    /// Lines that the scroll keys move.
    pub fn scrolling(&mut self, area: Rect, lines: &[Rich]) {
        self.drawn.overflow = self.drawn.overflow.max(lines.len().saturating_sub(area.height.into()));
        self.lines(area, lines, self.scroll);
    }

    /// A message in place of the footer, growing upward if it is long.
    pub fn toast(&mut self, message: &Rich) {
        let area = self.buffer.area;
        let lines = wrapped(self.look, message.clone(), usize::from(area.width.saturating_sub(2)).max(1), 0);
        let top = area.height.saturating_sub(lines.len().min(4) as u16);
        for (y, line) in (top..area.height).zip(lines) {
            (0..area.width).for_each(|x| self.buffer[(x, y)].reset());
            self.line((1, y), area.width, line);
        }
    }

    /// As many hints as fit. The last two, which say how to get help and out, always do.
    pub fn footer(&mut self, hints: &[(&str, &str)]) {
        let area = self.buffer.area;
        let hint = |&(keys, word): &(&str, &str)| {
            shown(self.look, Rich::toned(keys, Tone::Strong).and(format!(" {word}  "), Tone::Faint))
        };
        let (optional, last) = hints.split_at(hints.len().saturating_sub(2));
        let last: Vec<Rich> = last.iter().map(hint).collect();
        let mut room = usize::from(area.width + 1).saturating_sub(last.iter().map(rich_width).sum());
        let fitting = optional.iter().map(hint).map_while(|hint| {
            room = room.checked_sub(rich_width(&hint))?;
            Some(hint)
        });
        let line = fitting.chain(last.iter().cloned()).fold(Rich::default(), Rich::then);
        paint(self.buffer, self.look, (1, area.height.saturating_sub(1)), area.width, &line);
    }
}

/// The inside of a pane whose top row is its rule.
pub fn inside(pane: Rect) -> Rect {
    Rect::new(pane.x + 1, pane.y + 1, pane.width.saturating_sub(2), pane.height.saturating_sub(1))
}
