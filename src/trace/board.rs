//! An algorithm's state as tables: clocks, buffers, channels.
//!
//! No algorithm says what a step changed. That is found by comparing its tables with the step before's.

use super::{Rich, Tone};
use crate::model::VectorClock;

/// The most entries worded of a list that a long run can make endless.
const MOST_ITEMS: usize = 64;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Text(String),
    Vector(VectorClock),
    /// A vector in its short form.
    Digits(VectorClock),
    /// The first items of a list, and how many more there are.
    Items(Vec<String>, usize),
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn blank() -> Self {
        Self::Text(String::new())
    }

    /// Words only as many of the `count` items as can be shown.
    pub fn items(count: usize, items: impl Iterator<Item = String>) -> Self {
        let shown: Vec<String> = items.take(MOST_ITEMS).collect();
        let more = count.saturating_sub(shown.len());
        Self::Items(shown, more)
    }

    /// The cell with whatever differs from `before` marked.
    pub fn rich(&self, before: Option<&Cell>, plain: Tone) -> Rich {
        let tone = |changed: bool| if changed { Tone::Changed } else { plain };
        match (self, before) {
            (Self::Text(text), _) => {
                Rich::toned(text, tone(before.is_some_and(|before| before != self)))
            }
            (Self::Vector(now) | Self::Digits(now), _) => {
                Rich::vector(now, matches!(self, Self::Digits(_)), |k| {
                    tone(match before {
                        Some(Self::Vector(old) | Self::Digits(old)) => old[k] != now[k],
                        other => other.is_some(),
                    })
                })
            }
            (Self::Items(items, _), _) if items.is_empty() => Rich::toned("empty", Tone::Faint),
            (Self::Items(items, more), _) => {
                let mut rich = Rich::default();
                for (index, item) in items.iter().enumerate() {
                    let fresh = match before {
                        Some(Self::Items(old, _)) => !old.contains(item),
                        other => other.is_some(),
                    };
                    rich.push(if index == 0 { "" } else { ", " }, Tone::Plain);
                    rich.push(item, tone(fresh));
                }
                if *more > 0 {
                    rich.and(format!(", {more} more"), Tone::Faint)
                } else {
                    rich
                }
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// A head for the key column, and one for each cell.
    heads: Vec<String>,
    pub rows: Vec<(String, Vec<Cell>)>,
    /// What an empty table says in place of its heads.
    pub if_empty: &'static str,
}

/// A cell of the board, by its table's position, its row's key and its position in the row.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    pub table: usize,
    pub row: String,
    pub cell: usize,
}

impl Table {
    pub const MOST_ROWS: usize = 24;

    pub fn new<T: ToString>(
        heads: impl IntoIterator<Item = T>,
        rows: impl IntoIterator<Item = (String, Vec<Cell>)>,
    ) -> Self {
        let heads = heads.into_iter().map(|head| head.to_string()).collect();
        Self {
            heads,
            rows: rows.into_iter().collect(),
            if_empty: "",
        }
    }

    pub fn heads(&self) -> &[String] {
        &self.heads
    }

    pub fn longest_list(&self) -> usize {
        let length = |cell: &Cell| {
            if let Cell::Items(items, _) = cell {
                items.len()
            } else {
                0
            }
        };
        self.rows
            .iter()
            .flat_map(|row| &row.1)
            .map(length)
            .max()
            .unwrap_or(0)
    }

    /// The table with at most this many items of each list.
    pub fn with_lists_of(&self, most: usize) -> Self {
        let shortened = |cell: &Cell| match cell {
            Cell::Items(items, more) if items.len() > most => {
                Cell::Items(items[..most].to_vec(), more + items.len() - most)
            }
            other => other.clone(),
        };
        let rows = self
            .rows
            .iter()
            .map(|(name, cells)| (name.clone(), cells.iter().map(shortened).collect()));
        Self {
            heads: self.heads.clone(),
            rows: rows.collect(),
            if_empty: self.if_empty,
        }
    }

    pub fn or_say(self, if_empty: &'static str) -> Self {
        Self { if_empty, ..self }
    }

    /// Puts a question mark in every cell of the rows and columns with these keys and headings.
    pub fn cover(&mut self, lines: &[String]) {
        for (key, cells) in &mut self.rows {
            for (at, cell) in cells.iter_mut().enumerate() {
                if lines.contains(key)
                    || self
                        .heads
                        .get(at + 1)
                        .is_some_and(|heading| lines.contains(heading))
                {
                    *cell = Cell::text("?");
                }
            }
        }
    }

    pub fn row(&self, key: &str) -> Option<&[Cell]> {
        self.rows
            .iter()
            .find(|row| row.0 == key)
            .map(|row| &row.1[..])
    }
}
