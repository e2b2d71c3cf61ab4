//! One numbered line of an algorithm's pseudocode.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CodeLine {
    /// Counted from 1, through the whole algorithm.
    pub number: usize,
    /// When the line applies, such as "To send". Neighbours with the same heading are shown under one copy of it.
    pub heading: &'static str,
    pub text: &'static str,
}

impl CodeLine {
    pub const fn new(number: usize, heading: &'static str, text: &'static str) -> Self {
        Self {
            number,
            heading,
            text,
        }
    }
}

impl fmt::Display for CodeLine {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.heading, self.text)
    }
}
