//! What a process's state is, in a lesson whose algorithm records states.

use super::{Kind, Node};
use crate::model::Exact;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum States {
    /// A balance. A number as a message's name is an amount.
    Money,
    /// Named quantities, each conserved by itself.
    Quantities,
    /// A word, which `entering` changes.
    Words,
    /// None is given, so a state is the events so far.
    Events,
}

impl States {
    /// The kind that one starting value looks like.
    pub fn of(start: &Node) -> Self {
        match (&start.kind, start.text()) {
            (Kind::Map(_), _) => Self::Quantities,
            (_, Ok(text)) if text.starts_with(char::is_alphabetic) => Self::Words,
            (_, Ok(text)) if Exact::read(text).is_err() && text.contains(' ') => Self::Quantities,
            _ => Self::Money,
        }
    }
}
