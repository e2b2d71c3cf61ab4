//! An exam that is not yet handed in, kept in a file of its own beside the progress file.
//!
//! The terminal that opened the paper last has it. A lock held for the whole exam would not do: after a dropped
//! connection the old process may live on, and would keep the student from their own paper.

use super::attempt::Attempt;
use super::error::{FileError, Warning};
use super::exam::Terms;
use super::generate::any_seed;
use super::journal;
use crate::algorithms::{self, Algorithm};
use crate::files;
use crate::lesson::Source;
use crate::model::words::printable;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs::{self, OpenOptions};
use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::time::Duration;

const VERSION: u32 = 1;

fn file_name(terms: Terms) -> String {
    let level = terms
        .level
        .map_or(String::new(), |level| format!("-level-{}", level as u8));
    let seed = terms
        .seed
        .map_or(String::new(), |seed| format!("-seed-{seed}"));
    format!(
        "exam-{}-{}min{level}{seed}.json",
        terms.only.map_or("mixed", Algorithm::name),
        terms.minutes
    )
}

#[derive(Deserialize)]
struct Header {
    clockstep_exam: u32,
}

#[derive(Serialize, Deserialize)]
struct SavedPaper {
    clockstep_exam: u32,
    /// Tells one terminal from another.
    holder: u64,
    seconds_left: u32,
    problems: Vec<SavedProblem>,
}

#[derive(Serialize, Deserialize)]
struct SavedProblem {
    lesson: String,
    /// What the student has written, by the path of each part.
    answers: BTreeMap<String, String>,
}

impl SavedProblem {
    fn of(attempt: &Attempt) -> Self {
        let paths = attempt.whole.parts().map(|part| part.path.to_string());
        let answers = paths
            .zip(attempt.answers.iter().cloned())
            .filter(|(_, answer)| !answer.is_empty());
        Self {
            lesson: attempt.trace.solution.source.text().to_string(),
            answers: answers.collect(),
        }
    }

    /// `None` if the lesson does not run, or an answer belongs to none of its parts.
    fn attempt(mut self) -> Option<Attempt> {
        let mut attempt = Attempt::new(Rc::new(
            algorithms::trace(&Source::new("exam", &self.lesson)).ok()?,
        ));
        for (part, answer) in attempt.whole.parts().zip(&mut attempt.answers) {
            let saved = self
                .answers
                .remove(&part.path.to_string())
                .unwrap_or_default();
            *answer = printable(&saved).replace('\n', " ");
        }
        self.answers.is_empty().then_some(attempt)
    }
}

/// Whether this terminal still has the paper.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hold {
    Kept,
    TakenOver,
}

pub struct PaperFile {
    path: PathBuf,
    /// Its lock serves for the papers too.
    progress: PathBuf,
    holder: u64,
    is_saved: bool,
}

impl PaperFile {
    pub fn beside(progress: &Path, terms: Terms) -> Self {
        let path = progress.with_file_name(file_name(terms));
        Self {
            path,
            progress: progress.into(),
            holder: any_seed(),
            is_saved: false,
        }
    }

    /// The paper that was left open, if there is one, and the time that was left. The next save takes it over.
    pub fn resume(&self) -> Result<Option<(Vec<Attempt>, Duration)>, Warning> {
        let Some(saved) = self.read().map_err(|cause| self.warning(cause))? else {
            return Ok(None);
        };
        let paper: Option<Vec<_>> = saved
            .problems
            .into_iter()
            .map(SavedProblem::attempt)
            .collect();
        let paper = paper
            .filter(|paper| !paper.is_empty())
            .ok_or_else(|| self.warning(FileError::Damaged))?;
        Ok(Some((
            paper,
            Duration::from_secs(saved.seconds_left.into()),
        )))
    }

    pub fn save<'a>(
        &mut self,
        paper: impl IntoIterator<Item = &'a Attempt>,
        left: Duration,
    ) -> Result<Hold, Warning> {
        let saved = SavedPaper {
            clockstep_exam: VERSION,
            holder: self.holder,
            seconds_left: left.as_secs_f64().ceil() as u32,
            problems: paper.into_iter().map(SavedProblem::of).collect(),
        };
        let hold = self.if_held(|path| {
            // A kill leaves the old paper or the new one, never part of either.
            files::replace_private(path, &(serde_json::to_string_pretty(&saved)? + "\n"))?;
            Ok(())
        })?;
        self.is_saved = true;
        Ok(hold)
    }

    /// The paper is handed in, and resumes no more.
    pub fn close(&self) -> Result<Hold, Warning> {
        self.if_held(|path| match fs::remove_file(path) {
            Err(error) if error.kind() != ErrorKind::NotFound => Err(error.into()),
            _ => Ok(()),
        })
    }

    fn if_held(
        &self,
        change: impl FnOnce(&Path) -> Result<(), FileError>,
    ) -> Result<Hold, Warning> {
        let attempt = || {
            let _locked = journal::lock(&self.progress, OpenOptions::new().append(true))?;
            if self.is_saved && self.read()?.is_none_or(|saved| saved.holder != self.holder) {
                return Ok(Hold::TakenOver);
            }
            change(&self.path).map(|()| Hold::Kept)
        };
        attempt().map_err(|cause| self.warning(cause))
    }

    fn read(&self) -> Result<Option<SavedPaper>, FileError> {
        if !journal::exists(&self.path)? {
            return Ok(None);
        }
        let text = fs::read(&self.path)?;
        match serde_json::from_slice(&text) {
            Ok(Header {
                clockstep_exam: later,
            }) if later > VERSION => Err(FileError::NewerVersion(later)),
            _ => serde_json::from_slice(&text)
                .map(Some)
                .map_err(|_| FileError::Damaged),
        }
    }

    fn warning(&self, cause: FileError) -> Warning {
        Warning::ExamNotSaved {
            path: self.path.clone(),
            cause,
        }
    }
}
