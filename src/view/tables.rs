//! The board's tables as aligned lines, with what changed and what is compared marked.

use super::Look;
use super::text::{clipped, rich_width, shown, spaces, wrapped};
use crate::trace::{Place, Rich, Table, Tone};

pub struct Laid {
    pub title: String,
    pub header: Option<Rich>,
    pub lines: Vec<Rich>,
    /// Its one line says so.
    pub is_empty: bool,
    /// The line to keep in sight when not all fit.
    pub focus: usize,
}

impl Laid {
    pub fn height(&self) -> usize {
        self.lines.len() + usize::from(self.header.is_some())
    }
}

fn cells(look: Look, table: &Table, index: usize, before: &[Table], compared: &[Place]) -> Vec<Vec<Rich>> {
    let before = before.get(index).filter(|old| old.title == table.title);
    let header = (!table.header.is_empty() && !table.rows.is_empty())
        .then(|| table.header.iter().map(|name| shown(look, Rich::toned(name, Tone::Faint))).collect());
    let rows = table.rows.iter().map(|(key, cells)| {
        let (old, absent) = (before.map(|old| old.row(key)), crate::trace::Cell::blank());
        let cell = |(at, cell): (usize, &crate::trace::Cell)| {
            let is_compared =
                compared.iter().any(|place| (place.table, &place.row, place.cell) == (index, key, at));
            let old = old.map(|old| old.and_then(|cells| cells.get(at)).unwrap_or(&absent));
            shown(look, cell.rich(old, Tone::Compared.when(is_compared)))
        };
        [shown(look, Rich::from(&**key))].into_iter().chain(cells.iter().enumerate().map(cell)).collect()
    });
    header.into_iter().chain(rows).collect()
}

fn columns(rows: &[Vec<Rich>]) -> Vec<usize> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    (0..count)
        .map(|column| rows.iter().filter_map(|row| row.get(column)).map(rich_width).max().unwrap_or(0))
        .collect()
}

/// The width at which no line of the board is broken.
pub fn natural_width(look: Look, board: &[Table]) -> usize {
    let width = |table| {
        columns(&cells(look, table, 0, &[], &[]))
            .iter()
            .map(|column| column + 2)
            .sum::<usize>()
            .saturating_sub(2)
    };
    board.iter().map(width).max().unwrap_or(0)
}

/// `active` is the key of the row to keep in sight if the step changed none.
pub fn lay_out(
    look: Look,
    board: &[Table],
    before: &[Table],
    compared: &[Place],
    active: &str,
    room: usize,
) -> Vec<Laid> {
    let lay = |(index, table): (usize, &Table)| {
        let rows = cells(look, table, index, before, compared);
        let widths = columns(&rows);
        let gap =
            if widths.iter().sum::<usize>() + 2 * widths.len().saturating_sub(1) <= room { 2 } else { 1 };
        let hang = widths.first().map_or(0, |key| key + gap);
        let mut joined = rows.into_iter().map(|row| {
            let last = row.iter().rposition(|cell| rich_width(cell) > 0).unwrap_or(0);
            row.into_iter().zip(&widths).take(last + 1).enumerate().fold(
                Rich::default(),
                |line, (at, (cell, &width))| {
                    let pad = if at == last { 0 } else { width - rich_width(&cell) + gap };
                    line.then(cell).then(spaces(pad))
                },
            )
        });
        let header = (!table.header.is_empty())
            .then(|| joined.next())
            .flatten()
            .map(|header| clipped(look, header, room));
        let (mut lines, mut changed, mut own) = (Vec::new(), None, None);
        for (line, (key, _)) in joined.zip(&table.rows) {
            changed = changed.or(line.0.iter().any(|part| part.1 == Tone::Changed).then_some(lines.len()));
            own = own.or((key == active).then_some(lines.len()));
            lines.extend(wrapped(look, line, room.max(1), hang));
        }
        if lines.is_empty() {
            lines.push(Rich::toned(table.if_empty, Tone::Faint));
        }
        Laid {
            title: table.title.clone(),
            header,
            lines,
            is_empty: table.rows.is_empty(),
            focus: changed.or(own).unwrap_or(0),
        }
    };
    board.iter().enumerate().map(lay).collect()
}
