//! The lines of a log that belong to one execution.

use super::error::Place;

/// A line that is not blank.
pub struct Line<'a> {
    pub number: usize,
    /// In bytes, from the start of the file.
    pub start: usize,
    pub text: &'a str,
}

/// The part of one file between two delimiters.
pub struct Section<'l, 'a> {
    pub file: &'a str,
    pub name: &'a str,
    pub lines: &'l [Line<'a>],
    /// The file up to the section's end, and where in that the section starts.
    pub text: &'a str,
    pub start: usize,
}

impl<'a> Section<'_, 'a> {
    pub fn place(&self, line: &Line) -> Place<'a> {
        Place {
            file: self.file,
            line: line.number,
        }
    }
}
