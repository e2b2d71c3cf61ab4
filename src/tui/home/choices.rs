//! What the first screen offers.

use crate::course::{Course, PageId};
use crate::lesson::catalog;
use crate::model::StepId;
use crate::study::progress::Progress;
use crate::tui::origin::Origin;
use crate::tui::screen::Handled;
use crate::tui::shared::Shared;

/// A way into a screen that is neither a chapter nor a lesson.
#[derive(Clone, Copy)]
pub struct Entrance {
    pub name: &'static str,
    pub title: &'static str,
    pub about: &'static str,
    pub open: fn(&mut Shared) -> Handled,
}

pub enum Choice {
    /// A lesson that was opened off the path, after the last page that was read.
    Lesson {
        origin: Origin,
        name: String,
        /// `None` if it was finished.
        step: Option<StepId>,
    },
    /// The course, from the page at which it was left. `None` if it has not been begun.
    Course(Option<PageId>),
    Chapter(usize),
    Entrance(Entrance),
}

/// The first is what was done last.
pub fn choices(course: &Course, progress: &Progress, entrances: &[Entrance]) -> Vec<Choice> {
    let place = progress.place_in(course).map(|(page, _)| page);
    let resumed = latest_lesson(course, progress)
        .into_iter()
        .chain([Choice::Course(place)]);
    let chapters = (0..course.chapters.len()).map(Choice::Chapter);
    resumed
        .chain(chapters)
        .chain(entrances.iter().copied().map(Choice::Entrance))
        .collect()
}

fn latest_lesson(course: &Course, progress: &Progress) -> Option<Choice> {
    let key = progress.latest_off_path()?;
    let (origin, name) = match &course.listed {
        Some(listed) => listed
            .iter()
            .find(|one| one.link.key().as_deref() == Some(key))
            .map(|one| (Origin::of(&one.link), one.name()))?,
        None => catalog::ids()
            .find(|id| *id == key)
            .map(|id| (Origin::Shipped(id), id.into()))?,
    };
    Some(Choice::Lesson {
        origin,
        name,
        step: (!progress.finished.contains(key)).then(|| progress.place(key).unwrap_or_default()),
    })
}
