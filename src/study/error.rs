//! What can go wrong with the progress file. None of it stops the tutor.

use crate::model::words::{listed, printable};
use std::io;
use std::path::{Path, PathBuf};

/// Why the progress file cannot be read or written.
#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("it is not a file")]
    NotAFile,
    #[error("another clockstep has it locked")]
    Locked,
    #[error("it has format version {0}, which needs a newer clockstep, and is kept as it is")]
    NewerVersion(u32),
    #[error("its first line is damaged; it is kept as it is, so move it away to start afresh")]
    DamagedHeader,
    #[error("it is damaged; it is kept as it is, so move it away to start afresh")]
    Damaged,
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error(transparent)]
    Json(#[from] serde_json::Error),
}

impl FileError {
    /// Whether trying again can help, as it does once a full disk has room.
    pub fn may_pass(&self) -> bool {
        matches!(self, Self::Io(_))
    }
}

/// What the user is told, once.
#[derive(Debug, thiserror::Error)]
pub enum Warning {
    #[error("Progress is not being saved: there is no home folder.")]
    NoHome,
    #[error("Progress is being saved again, with what was missed.")]
    SavedAgain,
    #[error("Progress is not being saved. {}: {cause}.", shown(.path))]
    NotSaved { path: PathBuf, cause: FileError },
    #[error("This exam is not being saved. {}: {cause}.", shown(.path))]
    ExamNotSaved { path: PathBuf, cause: FileError },
    #[error(
        "{} is damaged at line {}. That is kept as it is, and the rest is used.",
        shown(.path),
        listed(.lines)
    )]
    DamagedLines { path: PathBuf, lines: Vec<usize> },
}

fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}
