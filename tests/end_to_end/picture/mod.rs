//! A terminal's screen as SVG, for the README.

mod glyphs;

use glyphs::{HEIGHT, WIDTH};
use std::collections::BTreeMap;
use vt100::{Cell, Color, Screen};

const MARGIN: f64 = 14.0;
const BACKGROUND: u32 = 0x14181f;
const FOREGROUND: u32 = 0xdde3ea;
/// The terminal's first eight colours.
const PALETTE: [u32; 8] = [
    0x484f58, 0xff7b72, 0x56d364, 0xe3b341, 0x6cb0ff, 0xd2a8ff, 0x4fd1db, FOREGROUND,
];

#[derive(Clone, Copy, PartialEq)]
struct Style {
    colour: u32,
    is_bold: bool,
    is_underlined: bool,
    is_reversed: bool,
}

/// Halfway to the background.
fn dimmed(colour: u32) -> u32 {
    let own = colour.to_be_bytes();
    let behind = BACKGROUND.to_be_bytes();
    u32::from_be_bytes(std::array::from_fn(|channel| {
        own[channel].midpoint(behind[channel])
    }))
}

impl Style {
    fn of(cell: &Cell) -> Self {
        let colour = match cell.fgcolor() {
            Color::Idx(index) => PALETTE[usize::from(index)],
            _ => FOREGROUND,
        };
        Self {
            colour: if cell.dim() { dimmed(colour) } else { colour },
            is_bold: cell.bold(),
            is_underlined: cell.underline(),
            is_reversed: cell.inverse(),
        }
    }

    fn ink(self) -> u32 {
        if self.is_reversed {
            BACKGROUND
        } else {
            self.colour
        }
    }
}

#[derive(Default)]
struct Picture {
    /// The commands of each path, under its other attributes. One path has no seams when it is scaled.
    backgrounds: BTreeMap<String, String>,
    lines: BTreeMap<String, String>,
    text: String,
}

impl Picture {
    /// Cells of one style that are a word, or one cell of any other kind.
    fn draw(&mut self, cells: &[&Cell], left: f64, top: f64) {
        let style = Style::of(cells[0]);
        let width = cells.len() as f64 * WIDTH;
        let mut fill = |colour: u32, top: f64, height: f64| {
            let path = self
                .backgrounds
                .entry(format!("fill=\"#{colour:06x}\""))
                .or_default();
            *path += &format!("M{left} {top}h{width}v{height}h-{width}z");
        };
        if style.is_reversed {
            fill(style.colour, top, HEIGHT);
        } else if style.is_underlined {
            fill(style.colour, top + HEIGHT - 2.0, 1.0);
        }
        let word: String = cells.iter().map(|cell| cell.contents()).collect();
        let Some(first) = word.trim().chars().next() else {
            return;
        };
        let ink = format!("#{:06x}", style.ink());
        let Some(strokes) = glyphs::strokes(first) else {
            let weight = if style.is_bold {
                " font-weight=\"bold\""
            } else {
                ""
            };
            let word = word
                .replace('&', "&amp;")
                .replace('<', "&lt;")
                .replace('>', "&gt;");
            let baseline = top + HEIGHT - 5.0;
            self.text += &format!(
                "<text x=\"{left}\" y=\"{baseline}\" textLength=\"{width}\" fill=\"{ink}\"{weight}>{word}</text>\n"
            );
            return;
        };
        for stroke in strokes {
            let fill = if stroke.is_filled { &ink } else { "none" };
            let attributes = format!(
                "fill=\"{fill}\" stroke=\"{ink}\" stroke-width=\"{}\"",
                stroke.width
            );
            *self.lines.entry(attributes).or_default() += &format!(
                "M{} {}{}",
                left + WIDTH / 2.0,
                top + HEIGHT / 2.0,
                stroke.path
            );
        }
    }
}

/// Every word is pinned to its cells, so the columns line up in any font.
pub fn svg(screen: &Screen, title: &str) -> String {
    let (rows, columns) = screen.size();
    let is_letter =
        |cell: &Cell| matches!(cell.contents().as_bytes(), [byte] if byte.is_ascii_graphic());
    let mut picture = Picture::default();
    let rows = u16::from(rows);
    let columns = u16::from(columns);
    for row in 0..rows {
        let cells: Vec<&Cell> = (0..columns)
            .map(|column| screen.cell(row, column).unwrap())
            .collect();
        let mut left = MARGIN;
        for word in
            cells.chunk_by(|a, b| is_letter(a) && is_letter(b) && Style::of(a) == Style::of(b))
        {
            picture.draw(word, left, MARGIN + f64::from(row) * HEIGHT);
            left += word.len() as f64 * WIDTH;
        }
    }
    let width = f64::from(columns) * WIDTH + 2.0 * MARGIN;
    let height = f64::from(rows) * HEIGHT + 2.0 * MARGIN;
    let paths = picture.backgrounds.iter().chain(&picture.lines);
    let paths: String = paths
        .map(|(attributes, path)| format!("<path {attributes} d=\"{path}\"/>\n"))
        .collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\">\n<title>{title}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#{BACKGROUND:06x}\"/>\n{paths}\
         <g font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"15\">\n{}</g>\n</svg>\n",
        picture.text
    )
}

#[test]
fn no_line_or_corner_is_left_to_the_font() {
    let lines = ('─'..='╿').filter(|glyph| !"╱╲╳".contains(*glyph));
    for glyph in lines.chain("▲▼△▽●○■▸".chars()) {
        assert!(
            glyphs::strokes(glyph).is_some_and(|strokes| !strokes.is_empty()),
            "{glyph}"
        );
    }
}
