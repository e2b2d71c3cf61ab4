//! What every screen draws on: a header, a body for its panes, and a footer.

use super::footer::{Footer, Hint};
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Text;
use ratatui::widgets::{Clear, Paragraph, StatefulWidget, Widget};

use super::drawn::Drawn;
use super::widgets::{Ends, Excerpt, Rule};
use crate::trace::Rich;
use crate::view::Look;
use crate::view::sheet::Sheet;
use crate::view::text::{styled, wrapped};

const SMALLEST: (u16, u16) = (40, 16);
/// A narrower screen is a phone's, on which the panes stack.
const SIDE_BY_SIDE_FROM: u16 = 60;

/// Text keeps a column away from each side of its pane.
pub const SIDES: Margin = Margin::new(1, 0);

impl Drawn {
    /// Notes that so many lines were meant for `area`.
    pub fn note_overflow(&mut self, lines: usize, area: Rect) {
        self.overflow = self.overflow.max(lines.saturating_sub(area.height.into()));
    }
}

pub struct Canvas<'a> {
    pub buffer: &'a mut Buffer,
    pub look: Look,
    pub scroll: usize,
    pub drawn: Drawn,
}

impl Canvas<'_> {
    pub fn render(&mut self, widget: impl StatefulWidget<State = Drawn>, area: Rect) {
        widget.render(area, self.buffer, &mut self.drawn);
    }

    /// Whether the terminal is large enough for a screen. If it is not, this says so on it.
    pub fn has_room(&mut self) -> bool {
        let area = self.buffer.area;
        if area.width >= SMALLEST.0 && area.height >= SMALLEST.1 {
            return true;
        }
        let plea = format!(
            "clockstep needs more room: at least {}x{}, and this is {}x{}. Your place is kept.",
            SMALLEST.0, SMALLEST.1, area.width, area.height
        );
        self.lines(
            area,
            &Sheet::new(self.look, area.width.into()).say(plea).lines(0),
            0,
        );
        false
    }

    pub fn is_narrow(&self) -> bool {
        self.buffer.area.width < SIDE_BY_SIDE_FROM
    }

    /// All but the header and the footer.
    pub fn body(&self) -> Rect {
        self.buffer.area.inner(Margin::new(0, 1))
    }

    fn last_rows(&self, height: u16) -> Rect {
        let area = self.buffer.area;
        Rect {
            y: area.bottom().saturating_sub(height),
            height,
            ..area
        }
    }

    pub fn header(&mut self, title: Rich, status: &str) {
        let row = Rect {
            height: 1,
            ..self.buffer.area
        }
        .inner(SIDES);
        self.render(
            Ends {
                look: self.look,
                left: title,
                right: status.into(),
                gap: 2,
            },
            row,
        );
    }

    pub fn rule(&mut self, pane: Rect, title: &str) {
        self.render(Rule::titled(self.look, title), pane);
    }

    pub fn lines(&mut self, area: Rect, lines: &[Rich], first: usize) {
        self.render(
            Excerpt {
                look: self.look,
                lines,
                first,
            },
            area,
        );
    }

    /// A titled pane of text that the scroll keys move.
    pub fn text_pane(&mut self, pane: Rect, title: &str, mut sheet: Sheet) {
        let area = inside(pane);
        let lines = sheet.lines(area.height.into());
        self.rule(pane, title);
        self.drawn.note_overflow(lines.len(), area);
        self.lines(area, &lines, self.scroll);
    }

    /// A message in place of the footer, growing upward if it is long.
    pub fn toast(&mut self, message: &Rich) {
        const MOST_ROWS: usize = 4;
        let room = self.buffer.area.inner(SIDES).width.max(1);
        let lines = wrapped(self.look, message.clone(), room.into(), 0);
        let area = self.last_rows(lines.len().min(MOST_ROWS) as u16);
        let text: Text = lines.iter().map(|line| styled(self.look, line)).collect();
        Clear.render(area, self.buffer);
        Paragraph::new(text).render(area.inner(SIDES), self.buffer);
    }

    pub fn footer(&mut self, hints: &[Hint]) {
        let row = self.last_rows(1);
        let indented = Rect {
            x: 1,
            width: row.width.saturating_sub(1),
            ..row
        };
        self.render(
            Footer {
                look: self.look,
                hints,
            },
            indented,
        );
    }
}

/// The inside of a pane whose top row is its rule.
pub fn inside(pane: Rect) -> Rect {
    Rect::new(
        pane.x + 1,
        pane.y + 1,
        pane.width.saturating_sub(2),
        pane.height.saturating_sub(1),
    )
}
