//! Turns one frame into the next in as few bytes as it can: changed cells only, by the shortest moves.

use crate::view::ansi::Pen;
use crate::view::text::width;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::Rect;
use std::fmt::Write;

#[derive(Default)]
pub struct Wire {
    /// What the terminal shows. It is empty when that is not known.
    shown: Buffer,
    pen: Pen,
    cursor: Option<(usize, usize)>,
    out: String,
}

fn is_blank(cell: &Cell) -> bool {
    cell.symbol() == " " && Pen::of(cell).hides_in_spaces()
}

fn looks_same(a: &Cell, b: &Cell) -> bool {
    // A symbol is a byte or three, for which a call to `memcmp` is the slow way.
    a.symbol().bytes().eq(b.symbol().bytes()) && (Pen::of(a) == Pen::of(b) || (is_blank(a) && is_blank(b)))
}

impl Wire {
    pub fn forget(&mut self) {
        self.shown = Buffer::default();
    }

    /// The bytes that draw `frame`, which is swapped for a spare buffer. None if nothing changed.
    pub fn update(&mut self, frame: &mut Buffer) -> &str {
        self.out.clear();
        let mut shown = std::mem::take(&mut self.shown);
        if shown.area != frame.area {
            // One blank row stands for all of them.
            shown = Buffer::empty(Rect { height: 1, ..frame.area });
            (self.pen, self.cursor) = (Pen::default(), None);
            self.out.push_str("\x1b[m\x1b[2J");
        }
        let columns = usize::from(frame.area.width).max(1);
        for (y, (old, new)) in
            shown.content.chunks(columns).cycle().zip(frame.content.chunks(columns)).enumerate()
        {
            self.row(y, old, new);
        }
        self.shown = std::mem::replace(frame, shown);
        &self.out
    }

    fn row(&mut self, y: usize, old: &[Cell], new: &[Cell]) {
        /// The bytes of an erase and of the move that must follow it.
        const ERASE_COST: usize = 9;
        // Drawing over half of a wide character wipes its other half, which is then stale.
        let (mut x, mut stale_until) = (0, 0);
        while x < new.len() {
            if x >= stale_until && looks_same(&old[x], &new[x]) {
                x += 1;
                continue;
            }
            self.go(x, y, new);
            if is_blank(&new[x]) {
                let blanks = new[x..].iter().take_while(|cell| is_blank(cell)).count();
                let dirty = old[x..x + blanks]
                    .iter()
                    .rposition(|cell| !is_blank(cell))
                    .map_or(1, |last| last + width(old[x + last].symbol()).max(1))
                    .min(blanks);
                if !self.pen.hides_in_spaces() {
                    self.pen.change(Pen::default(), &mut self.out);
                }
                if x + blanks == new.len() && dirty > 3 {
                    return self.out.push_str("\x1b[K");
                } else if dirty > ERASE_COST {
                    let _ = write!(self.out, "\x1b[{dirty}X");
                    x += dirty;
                    continue;
                }
            } else {
                self.pen.change(Pen::of(&new[x]), &mut self.out);
            }
            self.out.push_str(new[x].symbol());
            let next = x + width(new[x].symbol()).max(1);
            stale_until = (x..next.min(old.len())).map(|at| at + width(old[at].symbol())).max().unwrap_or(0);
            // Terminals disagree on the width of some characters, and on where the cursor is at the edge.
            self.cursor = (next == x + 1 && next < new.len()).then_some((next, y));
            x = next;
        }
    }

    fn go(&mut self, x: usize, y: usize, row: &[Cell]) {
        const MOVE_COST: usize = 4;
        let fits_pen = |cell: &Cell| {
            (is_blank(cell) && self.pen.hides_in_spaces())
                || (Pen::of(cell) == self.pen && cell.symbol().len() == 1)
        };
        let _ = match self.cursor {
            Some((from, at))
                if at == y && from <= x && x - from < MOVE_COST && row[from..x].iter().all(fits_pen) =>
            {
                self.out.extend(row[from..x].iter().map(Cell::symbol));
                Ok(())
            }
            Some((from, at)) if at == y && from < x => write!(self.out, "\x1b[{}C", x - from),
            Some((_, at)) if at + 1 == y && x < MOVE_COST && row[..x].iter().all(fits_pen) => {
                self.out.push_str("\r\n");
                self.out.extend(row[..x].iter().map(Cell::symbol));
                Ok(())
            }
            Some((from, at)) if at + 1 == y && from == x => self.out.write_char('\n'),
            Some((from, at)) if at + 1 == y && from < x => write!(self.out, "\n\x1b[{}C", x - from),
            Some((_, at)) if at + 1 == y => write!(self.out, "\n\x1b[{}G", x + 1),
            _ => write!(self.out, "\x1b[{};{}H", y + 1, x + 1),
        };
        self.cursor = Some((x, y));
    }
}
