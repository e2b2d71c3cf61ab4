//! The shipped lessons and the templates for new ones, embedded in the binary.

use super::Source;
use include_dir::{Dir, include_dir};
use std::path::Path;

/// The file that gives a course's title and order.
pub const COURSE_FILE: &str = "course.yaml";

static LESSONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/lessons");
static TEMPLATES: Dir = include_dir!("$CARGO_MANIFEST_DIR/templates");

fn files(
    folder: &'static Dir,
) -> impl Iterator<Item = (&'static str, &'static include_dir::File<'static>)> {
    let all = folder
        .files()
        .chain(folder.dirs().flat_map(Dir::files))
        .filter(|file| !file.path().ends_with(COURSE_FILE));
    all.filter_map(|file| {
        Some((
            file.path()
                .to_str()?
                .rsplit('/')
                .next()?
                .strip_suffix(".yaml")?,
            file,
        ))
    })
}

fn find(folder: &'static Dir, id: &str) -> Option<Source> {
    let (id, file) = files(folder).find(|(known, _)| *known == id)?;
    Some(Source::new(id, file.contents_utf8()?))
}

/// A shipped lesson's id is its file's name.
pub fn ids() -> impl Iterator<Item = &'static str> {
    files(&LESSONS).map(|(id, _)| id)
}

pub fn lesson(id: &str) -> Option<Source> {
    find(&LESSONS, id)
}

pub fn template(algorithm: &str) -> Option<Source> {
    find(&TEMPLATES, algorithm)
}

/// Any file of the shipped course, by its path there.
pub fn text(path: &str) -> Option<&'static str> {
    LESSONS.get_file(path)?.contents_utf8()
}

/// The files that `new course` writes, each under its name.
pub fn small_course() -> impl Iterator<Item = (&'static Path, &'static str)> {
    let files = TEMPLATES.get_dir("course").into_iter().flat_map(Dir::files);
    files.filter_map(|file| {
        Some((
            file.path().strip_prefix("course").ok()?,
            file.contents_utf8()?,
        ))
    })
}
