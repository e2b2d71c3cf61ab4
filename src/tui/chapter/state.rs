//! The place in a course, and what is open on its page.

use std::cell::Cell;
use std::sync::Arc;

use crate::course::{Block, Chapter, Course, Page, PageId};
use crate::diagram::cells::Plans;
use crate::study::journal::Record;
use crate::study::progress::Store;
use crate::trace::{Frame, Trace};

/// A figure's run, at the step that the figure shows.
pub struct FigureRun {
    pub trace: Trace,
    pub frame: Frame,
    pub plans: Plans,
}

impl FigureRun {
    /// `None` for any other block, and for a figure that cannot be drawn.
    fn of(block: &Block) -> Option<Self> {
        let Block::Figure(figure) = block else {
            return None;
        };
        let trace = figure.lesson.trace().ok()?;
        let frame = trace.frame(figure.step_in(&trace)?);
        Some(Self {
            trace,
            frame,
            plans: Plans::default(),
        })
    }
}

/// What the last frame found out about a page that may be longer than the screen.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    pub rows_in_view: usize,
    pub furthest_scroll: usize,
}

pub struct Reader {
    pub course: Arc<Course>,
    pub at: PageId,
    /// One for each of the page's blocks.
    pub(super) runs: Vec<Option<FigureRun>>,
    /// How many of the lessons that follow this page have been stepped through.
    pub(super) lessons_done: usize,
    /// A position in [`Self::choices`].
    pub(super) chosen: usize,
    /// Drawing scrolls the choice into view, if it has just been moved.
    pub(super) follows_choice: Cell<bool>,
    pub(super) scroll: Cell<usize>,
    pub(super) extent: Cell<Extent>,
}

impl Reader {
    pub fn new(course: Arc<Course>, at: PageId) -> Self {
        Self {
            runs: course.page(at).blocks.iter().map(FigureRun::of).collect(),
            course,
            at,
            lessons_done: 0,
            chosen: 0,
            follows_choice: Cell::default(),
            scroll: Cell::default(),
            extent: Cell::default(),
        }
    }

    pub fn chapter(&self) -> &Chapter {
        &self.course.chapters[self.at.chapter]
    }

    pub fn page(&self) -> &Page {
        self.course.page(self.at)
    }

    /// `lesson` is the key of the lesson on the path that is being opened from this page.
    pub fn save_place(&self, lesson: Option<String>, store: &mut Store) {
        store.save(Record::Page {
            chapter: self.chapter().key.clone(),
            page: self.at.page + 1,
            lesson,
        });
    }

    pub fn turn_to(&mut self, at: PageId, store: &mut Store) {
        *self = Self::new(Arc::clone(&self.course), at);
        self.save_place(None, store);
    }

    /// The positions of the blocks that Enter can open: figures and offered lessons, or failing those, lessons on the path.
    pub(super) fn choices(&self) -> Vec<usize> {
        let blocks = &self.page().blocks;
        let with_lesson = (0..blocks.len()).filter(|&at| blocks[at].lesson().is_some());
        let (on_path, others): (Vec<_>, Vec<_>) =
            with_lesson.partition(|&at| matches!(blocks[at], Block::Lesson { .. }));
        if others.is_empty() { on_path } else { others }
    }

    pub(super) fn chosen_block(&self) -> Option<usize> {
        self.choices().get(self.chosen).copied()
    }

    pub(super) fn has_more_below(&self) -> bool {
        self.scroll.get() < self.extent.get().furthest_scroll
    }
}
