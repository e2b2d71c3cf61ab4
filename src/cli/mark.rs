//! `mark` and its answer sheet: from files and folders to a class's marks.

use super::args::{Marks, Worksheet};
use super::error::{KioskError, UsageError};
use super::{Setting, find};
use crate::algorithms::Algorithm;
use crate::export::{answer_sheet, marks};
use crate::lesson::Source;
use crate::model::words::{listed, printable};
use crate::study::homework::{Homework, Submission};
use crate::tui::Origin;
use crate::waiting::Waiting;
use anyhow::{Result, bail};
use std::io::Write;
use std::path::{Path, PathBuf};

/// A file to mark, or why it cannot be opened.
type Handed = (PathBuf, Result<()>);

pub fn answer_sheet(setting: Setting, order: &Worksheet, out: &mut dyn Write) -> Result<()> {
    let is_algorithm = |subject: &Path| Algorithm::named(&subject.to_string_lossy()).is_ok();
    let problem = match &order.subjects[..] {
        [lesson] if order.options.is_empty() && !is_algorithm(lesson) => {
            find::solution(setting, lesson)?
        }
        _ => bail!(UsageError::SheetNeedsOneLesson),
    };
    Ok(answer_sheet::write(
        out,
        setting.look,
        &Homework::new(&problem)?,
    )?)
}

pub fn run(
    setting: Setting,
    problem: &Path,
    arguments: &[PathBuf],
    format: Marks,
    out: &mut dyn Write,
) -> Result<()> {
    if setting.kiosk {
        bail!(KioskError::Marking);
    }
    let solution = find::solution(setting, problem)?;
    let homework = Homework::new(&solution)?;
    let mut files = Vec::new();
    for argument in arguments {
        if argument.is_dir() {
            files.extend(handed_in(setting, argument, problem));
        } else {
            files.push((argument.clone(), Ok(())));
        }
    }
    if let ([], Some(folder)) = (&files[..], arguments.first()) {
        bail!(UsageError::NoLessonsIn(folder.clone()));
    }
    let waiting = Waiting::start("marking");
    let class: Vec<Submission> = files
        .into_iter()
        .map(|file| marked(&homework, file))
        .collect();
    drop(waiting);
    Ok(match format {
        Marks::Text => marks::text(out, setting.look, &homework, &class),
        Marks::Csv => marks::csv(out, &homework, &class),
        Marks::Json => marks::json(out, setting.look, &homework, &class),
    }?)
}

/// The YAML files under a folder, other than the problem. It tells of the rest, lest a student's work be missed.
fn handed_in(setting: Setting, folder: &Path, problem: &Path) -> Vec<Handed> {
    let (mut files, unread) = find::everything_under(folder);
    if let Ok(problem) = problem.canonicalize() {
        files.retain(|file| {
            file.is_symlink() || !file.canonicalize().is_ok_and(|file| file == problem)
        });
    }
    let (files, others): (Vec<_>, Vec<_>) = files
        .into_iter()
        .partition(|file| crate::lesson::has_lesson_ending(file));
    if !others.is_empty() {
        let names = listed(others.iter().map(|file| file.display())).replace('\n', " ");
        setting.tell(&format!(
            "note: not marked, for want of a .yaml ending: {}",
            printable(&names)
        ));
    }
    // Opening a pipe would wait for ever.
    let files = files.into_iter().map(|file| {
        let opens = if file.is_file() {
            Ok(())
        } else {
            Err(UsageError::NotAFile.into())
        };
        (file, opens)
    });
    files
        .chain(
            unread
                .into_iter()
                .map(|(folder, cause)| (folder, Err(cause.into()))),
        )
        .collect()
}

fn marked(homework: &Homework, (path, opens): Handed) -> Submission {
    let read = |()| {
        if path == Path::new("-") {
            Origin::Transient.read()
        } else {
            Source::from_file(&path)
        }
    };
    let outcome = opens
        .and_then(read)
        .and_then(|source| Ok(homework.mark(&source)?));
    Submission {
        file: path.to_string_lossy().into(),
        outcome: outcome.map_err(|error| printable(&format!("{error:#}")).replace('\n', " ")),
    }
}
