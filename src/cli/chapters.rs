//! From a `CHAPTER` argument to a chapter.

use super::Setting;
use super::error::KioskError;
use crate::course::{Course, check};
use crate::lesson::{self, Problems, Source, catalog};
use anyhow::{Result, bail};
use std::path::Path;
use std::sync::Arc;

pub fn is_chapter_file(path: &Path) -> bool {
    path.extension().is_some_and(|ending| {
        ending.eq_ignore_ascii_case("md") || ending.eq_ignore_ascii_case("markdown")
    })
}

/// The course that has the chapter with this id or in this file, and the chapter's position. `None` if the argument is neither.
pub fn find(setting: Setting, argument: &Path) -> Result<Option<(Arc<Course>, usize)>> {
    if !is_chapter_file(argument) {
        let shipped = Course::shipped();
        let position = shipped.position(&argument.to_string_lossy());
        return Ok(position.map(|at| (shipped, at)));
    }
    let (course, report) = checked_file(setting, argument)?;
    for difference in report.differences {
        setting.tell(&difference.render("differs", &course.chapters[0].source));
    }
    Ok(Some((Arc::new(course), 0)))
}

/// The course of one Markdown file, unless it has errors.
pub fn checked_file(setting: Setting, path: &Path) -> Result<(Course, check::Report)> {
    if setting.kiosk {
        bail!(KioskError::NotShipped(path.to_string_lossy().into()));
    }
    let mut problems = Problems::default();
    let course = Course::of_file(path, &mut problems)?;
    let chapter = &course.chapters[0];
    let report = check::chapter(chapter, &course, &mut problems);
    if !problems.is_empty() {
        bail!(problems.reject(&chapter.source));
    }
    Ok((course, report))
}

/// A shipped chapter's id, where no file has that name.
fn shipped(argument: &Path) -> Option<(Arc<Course>, usize)> {
    let name = argument.to_str()?;
    if catalog::ids().any(|id| id == name) || argument.exists() {
        return None;
    }
    let course = Course::shipped();
    let position = course.position(name)?;
    Some((course, position))
}

/// Whether a Markdown file is a chapter, and not a lesson that was saved inside its code fence or with that ending.
pub fn is_chapter(path: &Path) -> bool {
    let is_lesson = |source: Source| {
        lesson::parse(source.text()).is_ok_and(|root| root.get("algorithm").is_some())
    };
    is_chapter_file(path) && !Source::from_file(path).is_ok_and(is_lesson)
}

/// The chapter that a `LESSON` argument names, if it names one.
pub fn instead_of_lesson(
    setting: Setting,
    argument: &Path,
) -> Result<Option<(Arc<Course>, usize)>> {
    if !setting.kiosk && is_chapter(argument) {
        find(setting, argument)
    } else {
        Ok(shipped(argument))
    }
}
