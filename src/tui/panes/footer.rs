//! The footer: the keys that matter now. Each can be tapped.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::{StatefulWidget, Widget};

use super::drawn::Drawn;
use crate::trace::{Rich, Tone};
use crate::view::Look;
use crate::view::text::{rich_width, shown, styled};

#[derive(Clone, Copy)]
pub struct Hint {
    pub keys: &'static str,
    /// What they do.
    pub word: &'static str,
    /// The key that a tap presses.
    pub tap: Option<KeyCode>,
}

impl Hint {
    const fn of(keys: &'static str, word: &'static str, tap: KeyCode) -> Self {
        Self {
            keys,
            word,
            tap: Some(tap),
        }
    }

    /// A phone's keyboard has no arrows and no Esc, so each of those gets a place of its own.
    pub fn for_a_phone(hints: &[Self], can_escape: bool) -> Vec<Self> {
        let apart = |hint: &Self| match hint.keys {
            "←→" => vec![
                Self::of("←", "back", KeyCode::Left),
                Self::of("→", "next", KeyCode::Right),
            ],
            "↑↓" => vec![
                Self::of("↑", "up", KeyCode::Up),
                Self::of("↓", "down", KeyCode::Down),
            ],
            "Esc" | "q" | "?" => Vec::new(),
            _ => vec![*hint],
        };
        let escape = can_escape.then_some(Self::of("Esc", "", KeyCode::Esc));
        let help = hints
            .iter()
            .copied()
            .filter(|hint| hint.keys == "?")
            .map(|help| Self { word: "", ..help });
        hints
            .iter()
            .flat_map(apart)
            .chain(escape)
            .chain(help)
            .collect()
    }
}

/// The last two hints always have room. Of the others, as many are shown as fit.
pub struct Footer<'a> {
    pub look: Look,
    pub hints: &'a [Hint],
}

impl Footer<'_> {
    const GAP: &'static str = "  ";

    fn text(&self, hint: &Hint) -> Rich {
        let word = format!(" {}", hint.word);
        shown(
            self.look,
            Rich::toned(hint.keys, Tone::Strong)
                .and(word.trim_end(), Tone::Faint)
                .and(Self::GAP, Tone::Faint),
        )
    }

    fn fitting(&self, width: usize) -> impl Iterator<Item = &Hint> {
        let (optional, last) = self.hints.split_at(self.hints.len().saturating_sub(2));
        let kept: usize = last.iter().map(|hint| rich_width(&self.text(hint))).sum();
        let mut room = (width + Self::GAP.len()).saturating_sub(kept);
        let optional = optional.iter().map_while(move |hint| {
            room = room.checked_sub(rich_width(&self.text(hint)))?;
            Some(hint)
        });
        optional.chain(last)
    }
}

impl StatefulWidget for Footer<'_> {
    type State = Drawn;

    fn render(self, row: Rect, buffer: &mut Buffer, drawn: &mut Drawn) {
        let mut line = Rich::default();
        for hint in self.fitting(row.width.into()) {
            let text = self.text(hint);
            let place = Rect {
                x: row.x + rich_width(&line) as u16,
                width: rich_width(&text) as u16,
                ..row
            };
            drawn.keys.extend(hint.tap.map(|key| (place, key)));
            line = line.then(text);
        }
        styled(self.look, &line).render(row, buffer);
    }
}
