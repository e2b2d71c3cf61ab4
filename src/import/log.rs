//! The text of one log file.

use crate::lesson::limits;
use std::path::Path;

/// In all the files of a run together.
pub const MOST_LINES: usize = 4 * limits::EVENTS;

pub struct Log {
    pub name: String,
    pub text: String,
}

impl Log {
    pub fn new(name: &str, text: String) -> Self {
        let text = if text.contains('\r') {
            text.replace("\r\n", "\n").replace('\r', "\n")
        } else {
            text
        };
        Self {
            name: name.replace('\n', " "),
            text: without_colour(text),
        }
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    pub fn file_name(&self) -> &str {
        Path::new(&self.name)
            .file_name()
            .and_then(|name| name.to_str())
            .unwrap_or(&self.name)
    }
}

/// Takes out the escape sequences with which a program colours its output.
fn without_colour(text: String) -> String {
    if !text.contains('\x1b') {
        return text;
    }
    let sequence =
        regex_lite::Regex::new(r"\x1b(\[[0-9;:?]*[A-Za-z]|\(B)").expect("the pattern is valid");
    sequence.replace_all(&text, "").into_owned()
}
