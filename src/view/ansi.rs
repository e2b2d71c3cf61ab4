//! Styles as the shortest escape sequences that give them.

use ratatui::style::{Color, Modifier};

/// All of a cell's style that clockstep uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pen {
    pub colour: Color,
    pub modifier: Modifier,
}

impl Pen {
    pub fn of(cell: &ratatui::buffer::Cell) -> Self {
        Self {
            colour: cell.fg,
            modifier: cell.modifier,
        }
    }

    /// Whether a space drawn with it looks like no space at all.
    pub fn hides_in_spaces(self) -> bool {
        !self
            .modifier
            .intersects(Modifier::REVERSED | Modifier::UNDERLINED)
    }

    /// Writes what turns this pen into `next`.
    pub fn change(&mut self, next: Self, out: &mut String) {
        const ATTRIBUTES: [(Modifier, &str); 4] = [
            (Modifier::BOLD, "1"),
            (Modifier::DIM, "2"),
            (Modifier::UNDERLINED, "4"),
            (Modifier::REVERSED, "7"),
        ];
        if *self == next {
            return;
        }
        let reset = !next.modifier.contains(self.modifier)
            || (next.colour == Color::Reset && self.colour != Color::Reset);
        let from = if reset { Self::default() } else { *self };
        let colour = match next.colour {
            _ if next.colour == from.colour => None,
            Color::Red => Some("31"),
            Color::Green => Some("32"),
            Color::Yellow => Some("33"),
            Color::Blue => Some("34"),
            Color::Magenta => Some("35"),
            _ => Some("36"),
        };
        let added = ATTRIBUTES
            .iter()
            .filter(|(attribute, _)| (next.modifier - from.modifier).contains(*attribute))
            .map(|pair| pair.1);
        out.push_str("\x1b[");
        for (index, code) in (reset && next != from)
            .then_some("0")
            .into_iter()
            .chain(added)
            .chain(colour)
            .enumerate()
        {
            out.push_str(if index == 0 { "" } else { ";" });
            out.push_str(code);
        }
        out.push('m');
        *self = next;
    }
}
