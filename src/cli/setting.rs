//! What every command runs in, and how it can end.

use crate::model::words::printable;
use crate::view::Look;
use std::io::{self, IsTerminal, Write};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Exit {
    Fine = 0,
    Differs = 1,
    BadInput = 2,
}

/// What every command is told.
#[derive(Clone, Copy)]
pub struct Setting {
    pub look: Look,
    pub asked_for_ascii: bool,
    pub kiosk: bool,
}

impl Setting {
    /// Writes to standard error, which may be closed.
    pub fn tell(self, message: &str) {
        let _ = writeln!(io::stderr(), "{}", self.look.text(message));
    }

    pub fn tell_remarks(self, remarks: &[String]) {
        remarks
            .iter()
            .for_each(|remark| self.tell(&format!("note: {}", printable(remark))));
    }
}

pub fn variable(name: &str) -> Option<String> {
    std::env::var_os(name)
        .map(|value| value.to_string_lossy().into_owned())
        .filter(|value| !value.is_empty())
}

pub fn has_screen() -> bool {
    io::stdout().is_terminal() && variable("TERM").as_deref() != Some("dumb")
}
