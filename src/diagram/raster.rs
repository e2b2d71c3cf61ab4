//! A scene in terminal cells. Lines are braille, whose finer dots let an arrow slant as it does on paper.

use super::placing::{cells, dots};
use super::{Ink, Label, Point, Scene, Window};
use crate::trace::Tone;
use crate::view::Look;
use crate::view::text::put;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use std::cell::LazyCell;
use std::ops::Range;

/// The bit of each dot of a braille cell, by row and column.
const BRAILLE: [[u8; 2]; 4] = [[0x01, 0x08], [0x02, 0x10], [0x04, 0x20], [0x40, 0x80]];

pub(super) struct Canvas<'a> {
    buffer: &'a mut Buffer,
    area: Rect,
    look: Look,
    /// No line is drawn left of this column.
    margin: i32,
    dots: Vec<u8>,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, area: Rect, look: Look, margin: usize) -> Self {
        Self { buffer, area, look, margin: margin as i32, dots: vec![0; area.area() as usize] }
    }

    pub fn style(&self, ink: Ink) -> Style {
        const HUES: [Color; 3] = [Color::Cyan, Color::Yellow, Color::Blue];
        match ink {
            Ink::Tone(tone) => self.look.style(tone),
            Ink::Message(index) => self.look.tinted(HUES[index % HUES.len()]),
            Ink::Control => self.look.tinted(Color::Magenta),
        }
    }

    fn place(&self, (x, y): (i32, i32)) -> Option<(u16, u16)> {
        let inside =
            (0..i32::from(self.area.width)).contains(&x) && (0..i32::from(self.area.height)).contains(&y);
        inside.then(|| (self.area.x + x as u16, self.area.y + y as u16))
    }

    pub fn glyph(&mut self, at: (i32, i32), glyph: char, style: Style) {
        if let Some(at) = self.place(at) {
            let cell = self.buffer[at].set_char(self.look.glyph(glyph));
            (cell.fg, cell.modifier) = (style.fg.unwrap_or_default(), style.add_modifier);
        }
    }

    fn level(&mut self, columns: Range<i32>, y: i32, glyph: char) {
        let cell = self.look.faint_cell(glyph);
        for x in columns {
            if let Some(at) = self.place((x, y)) {
                self.buffer[at] = cell.clone();
            }
        }
    }

    pub fn text(&mut self, at: (i32, i32), text: &str, style: Style) {
        if let Some(at) = self.place(at) {
            put(self.buffer, at, self.area.right(), text, Style::reset().patch(style));
        }
    }

    pub fn label(&mut self, label: &Label) {
        self.text(label.at, &label.text, self.style(label.ink));
    }

    /// A bold line is two dots thick, so that it stands out without colour.
    pub fn line(&mut self, path: &[Point], ink: Ink, bold: bool, dashed: bool) {
        let (style, size) = (self.style(ink), (usize::from(self.area.width), usize::from(self.area.height)));
        for ends in path.windows(2) {
            let (across, down) = (ends[1].0 - ends[0].0, ends[1].1 - ends[0].1);
            let mut last_row = None;
            for (x, y) in dots(ends, size).filter(|&(x, _)| !dashed || x % 4 < 2) {
                let cell = (x.div_euclid(2), y.div_euclid(4));
                if cell.0 < self.margin || self.place(cell).is_none() {
                    continue;
                }
                let (row, column) = (y.rem_euclid(4) as usize, x.rem_euclid(2) as usize);
                if !self.look.ascii {
                    let twin = if across.abs() < 2.0 * down.abs() {
                        BRAILLE[row][1 - column]
                    } else {
                        BRAILLE[if row == 3 { 2 } else { row + 1 }][column]
                    };
                    let bits = &mut self.dots[cell.1 as usize * size.0 + cell.0 as usize];
                    *bits |= BRAILLE[row][column] | if bold { twin } else { 0 };
                    let glyph = char::from_u32(0x2800 + u32::from(*bits)).unwrap_or(' ');
                    self.glyph(cell, glyph, style);
                } else if let Some(glyph) =
                    slanted(across, down, row, last_row.replace(cell.1).is_none_or(|last| last != cell.1))
                {
                    self.glyph(cell, glyph, if bold { style.add_modifier(Modifier::BOLD) } else { style });
                }
            }
        }
    }
}

/// The ASCII for a line through a cell: one stroke a row where it is steep, or else by its height in the cell.
fn slanted(across: f64, down: f64, row: usize, enters_row: bool) -> Option<char> {
    match across.abs() / down.abs() {
        ..0.4 => Some('|'),
        ..2.2 => (enters_row || across.abs() > 1.2 * down.abs()).then_some(if across * down > 0.0 {
            '\\'
        } else {
            '/'
        }),
        _ => Some([if down > 0.0 { '`' } else { '\'' }, '-', '.', '_'][row]),
    }
}

pub fn draw(scene: &Scene, lanes_in_all: usize, look: Look, area: Rect, buffer: &mut Buffer) {
    let window = scene.window;
    let mut canvas = Canvas::new(buffer, area, look, window.margin);
    let (faint, start, end) = (look.style(Tone::Faint), window.margin as i32, window.columns as i32 - 2);
    for lane in &scene.lanes {
        canvas.text((1, lane.y), &lane.name, look.style(Tone::Strong));
        canvas.level(start..end, lane.y, '─');
        for idle in &lane.idle {
            canvas.level(idle.start.max(start)..idle.end.min(end), lane.y, '┄');
        }
        canvas.glyph((end, lane.y), if window.more { '…' } else { '▸' }, faint);
        if window.left > 0 {
            canvas.glyph((start - 1, lane.y), '…', faint);
        }
    }
    // The cut's level runs go under the arrows, and its uprights over them.
    let (level, upright): (Vec<_>, Vec<_>) = cut_line(scene).into_iter().partition(|cell| cell.1 == '═');
    level.into_iter().for_each(|(at, glyph)| canvas.glyph(at, glyph, Style::new()));
    for bold in [false, true] {
        scene
            .strokes
            .iter()
            .filter(|stroke| stroke.bold == bold)
            .for_each(|stroke| canvas.line(&stroke.path, stroke.ink, bold, false));
    }
    upright.into_iter().for_each(|(at, glyph)| canvas.glyph(at, glyph, Style::new()));
    for stroke in &scene.strokes {
        if let Some((x, y)) = stroke.point().filter(|point| point.0 >= start) {
            canvas.glyph(
                (x, y),
                if stroke.head.is_some_and(|head| head.1 > y) { '▼' } else { '▲' },
                canvas.style(stroke.ink),
            );
        } else if let Some(&(x, y)) =
            stroke.path.last().filter(|tip| stroke.head.is_none() && tip.0 >= f64::from(start))
        {
            canvas.glyph((x as i32, y.floor() as i32), '▸', canvas.style(stroke.ink));
        }
    }
    scene.labels.iter().for_each(|label| canvas.label(label));
    for dot in &scene.dots {
        canvas.glyph(
            dot.at,
            dot.glyph,
            look.style(if dot.tone == Tone::Changed { Tone::Strong } else { dot.tone }),
        );
        canvas.text((dot.at.0 + 1, dot.at.1), &dot.name, look.style(dot.tone));
    }
    if window.first_lane > 0 {
        canvas.glyph((1, 0), '↑', faint);
    }
    if window.first_lane + window.lanes < lanes_in_all {
        canvas.glyph((1, window.rows as i32 - 1), '↓', faint);
    }
}

/// The row on which the cut steps across. An arrow that does not cross the cut should not seem to.
fn level_row(paths: &[Vec<(i32, i32)>], (x0, y0): (i32, i32), (x1, y1): (i32, i32)) -> i32 {
    let crossings = |row: i32| {
        let side = |&(x, y): &(i32, i32)| {
            x < if y < row {
                x0
            } else if y > row {
                x1
            } else {
                x0.min(x1)
            }
        };
        let on_run = |&&(x, y): &&(i32, i32)| y == row && (x0.min(x1)..=x0.max(x1)).contains(&x);
        let of_path = |path: &Vec<(i32, i32)>| {
            let sides = path.iter().filter(|cell| (y0..=y1).contains(&cell.1) && !on_run(cell)).map(side);
            20 * sides.clone().zip(sides.skip(1)).filter(|(a, b)| a != b).count()
                + path.iter().filter(on_run).count()
        };
        paths.iter().map(of_path).sum::<usize>()
    };
    (y0 + 1..y1).min_by_key(|&row| (crossings(row), row.abs_diff(y0.midpoint(y1)))).unwrap_or(y1)
}

/// A double line that steps from lane to lane, as the cells that it covers.
fn cut_line(scene: &Scene) -> Vec<((i32, i32), char)> {
    let Window { margin, columns, rows, .. } = scene.window;
    let paths: LazyCell<Vec<_>, _> =
        LazyCell::new(|| scene.strokes.iter().map(|stroke| cells(&stroke.path, (columns, rows))).collect());
    let (start, end) = (margin as i32, columns as i32);
    let mut line: Vec<_> =
        scene.cut.iter().flatten().flat_map(|&(x, y)| (y - 1..=y + 1).map(move |y| ((x, y), '║'))).collect();
    for pair in scene.cut.windows(2) {
        let [Some((x0, y0)), Some((x1, y1))] = *pair else { continue };
        if y1 < 0 || y0 >= rows as i32 || x0.max(x1) < start || x0.min(x1) >= end {
            continue;
        }
        let middle = if x0 == x1 { y1 } else { level_row(&paths, (x0, y0), (x1, y1)) };
        line.extend((y0..y1).map(|y| ((if y < middle { x0 } else { x1 }, y), '║')));
        line.extend((x0.min(x1).max(0)..x0.max(x1).min(end)).map(|x| ((x, middle), '═')));
        if x0 != x1 {
            line.push(((x0, middle), if x1 > x0 { '╚' } else { '╝' }));
            line.push(((x1, middle), if x1 > x0 { '╗' } else { '╔' }));
        }
    }
    line.retain(|cell| cell.0.0 >= start);
    line
}
