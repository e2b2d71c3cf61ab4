//! What drawing a frame finds out: where a click can land, and what did not fit.

use crossterm::event::KeyCode;
use ratatui::layout::{Position, Rect};

use crate::model::EventId;
use crate::trace::{Rich, Tone};
use crate::view::text::width;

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
    /// The places at which a tap presses a key.
    pub keys: Vec<(Rect, KeyCode)>,
    /// The most lines that any pane could not show.
    pub overflow: usize,
    /// Labels for which the diagram had no room.
    pub crowded_out: usize,
    /// Lines that were cut short.
    pub clipped: usize,
    /// Where the user is typing. Input methods and screen readers go by the cursor.
    pub caret: Option<Position>,
}

impl Drawn {
    /// Notes the choices on a line, which is drawn in `row`. Each reaches to the next, or to the row's end.
    pub fn find_keys(&mut self, line: &Rich, row: Rect) {
        let mut x = row.x;
        let mut found = Vec::new();
        for (text, tone) in &line.0 {
            let digit = text.chars().next().filter(|_| *tone == Tone::Key);
            found.extend(digit.map(|digit| {
                (
                    Rect {
                        x: x.saturating_sub(1),
                        ..row
                    }
                    .intersection(row),
                    KeyCode::Char(digit),
                )
            }));
            x = x.saturating_add(width(text) as u16);
        }
        self.keys.extend(found.into_iter().rev());
    }

    /// Notes the caret, if this line has it. The line is drawn in `row`.
    pub fn find_caret(&mut self, line: &Rich, row: Rect) {
        let Some(at) = line.0.iter().position(|(_, tone)| *tone == Tone::Caret) else {
            return;
        };
        let before: usize = line.0[..at].iter().map(|(text, _)| width(text)).sum();
        if before < row.width.into() {
            self.caret = Some(Position::new(row.x + before as u16, row.y));
        }
    }
}
