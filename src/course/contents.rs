//! A course: chapters in order, and the terms that they define.

use super::chapter::{Chapter, Page};
use super::link::{Location, Shelf};
use super::markdown::parse;
use super::question::Question;
use crate::algorithms::Algorithm;
use crate::lesson::{self, Node, Problems, Source, catalog};
use crate::trace::Skill;
use anyhow::Result;
use std::path::Path;
use std::sync::{Arc, LazyLock};

/// A page of a course. Both positions count from 0, and the order is that of the path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct PageId {
    pub chapter: usize,
    pub page: usize,
}

impl PageId {
    pub const fn start_of(chapter: usize) -> Self {
        Self { chapter, page: 0 }
    }
}

#[derive(Debug)]
pub struct Course {
    pub title: String,
    pub chapters: Vec<Chapter>,
    pub is_shipped: bool,
}

impl Course {
    pub fn shipped() -> Arc<Self> {
        static SHIPPED: LazyLock<Arc<Course>> =
            LazyLock::new(|| Arc::new(Course::read_shipped(&mut Problems::default())));
        Arc::clone(&SHIPPED)
    }

    pub(super) fn read_shipped(problems: &mut Problems) -> Self {
        let root = problems.take(lesson::parse(
            catalog::text(catalog::COURSE_FILE).unwrap_or_default(),
        ));
        let entry = |key| root.as_ref()?.get(key);
        let mut chapters = Vec::new();
        for (key, is_beyond) in [("contents", false), ("beyond", true)] {
            let files = entry(key)
                .and_then(|files| files.items().ok())
                .unwrap_or_default();
            for file in files.iter().filter_map(|file| file.text().ok()) {
                let source = Source::of_prose(file, catalog::text(file).unwrap_or_default());
                let chapter = parse(
                    &id_of(Path::new(file)),
                    source,
                    &Shelf::ShippedOnly,
                    problems,
                );
                chapters.push(Chapter {
                    is_beyond,
                    ..chapter
                });
            }
        }
        let title = entry("title").and_then(|title| Node::text(title).ok());
        Self {
            title: title.unwrap_or_default().into(),
            chapters,
            is_shipped: true,
        }
    }

    pub fn of_chapter(chapter: Chapter) -> Self {
        Self {
            title: chapter.title.clone(),
            chapters: vec![chapter],
            is_shipped: false,
        }
    }

    /// The course of one Markdown file.
    pub fn of_file(path: &Path, problems: &mut Problems) -> Result<Self> {
        let name = path.to_string_lossy();
        let source = Source::of_prose(&name, &lesson::read_text(&name, lesson::open_file(path)?)?);
        let shelf = Shelf::Folder(path.parent().unwrap_or(Path::new("")));
        let chapter = parse(&id_of(path), source, &shelf, problems);
        let key = path
            .canonicalize()
            .map_or(name.to_string(), |path| path.to_string_lossy().into());
        Ok(Self::of_chapter(Chapter { key, ..chapter }))
    }

    pub fn position(&self, id: &str) -> Option<usize> {
        self.chapters.iter().position(|chapter| chapter.id == id)
    }

    pub fn page(&self, id: PageId) -> &Page {
        &self.chapters[id.chapter].pages[id.page]
    }

    /// Every page, in order.
    pub fn pages(&self) -> impl DoubleEndedIterator<Item = PageId> {
        let chapters = self.chapters.iter().enumerate();
        chapters.flat_map(|(chapter, own)| {
            (0..own.pages.len()).map(move |page| PageId { chapter, page })
        })
    }

    pub fn page_after(&self, id: PageId) -> Option<PageId> {
        self.pages().find(|&other| other > id)
    }

    pub fn page_before(&self, id: PageId) -> Option<PageId> {
        self.pages().rfind(|&other| other < id)
    }

    /// A page of the chapter that is stored under `key`. One that is no longer there becomes the chapter's last.
    pub fn stored_page(&self, key: &str, page: usize) -> Option<PageId> {
        let chapter = self
            .chapters
            .iter()
            .position(|chapter| chapter.key == key)?;
        Some(PageId {
            chapter,
            page: page.min(self.chapters[chapter].pages.len() - 1),
        })
    }

    /// `4. Happened before`. A chapter has no number if it is alone, or beyond the course.
    pub fn numbered_title(&self, chapter: usize) -> String {
        let own = &self.chapters[chapter];
        if own.is_beyond || self.chapters.len() == 1 {
            own.title.clone()
        } else {
            format!("{}. {}", chapter + 1, own.title)
        }
    }

    /// Every question, with the page that explains it.
    pub fn questions(&self) -> impl Iterator<Item = (PageId, &Arc<Question>)> {
        self.pages().flat_map(|id| {
            self.page(id)
                .questions
                .iter()
                .map(move |question| (id, question))
        })
    }

    pub fn page_explaining(&self, skill: &Skill) -> Option<PageId> {
        self.pages()
            .find(|&id| self.page(id).skills.iter().any(|own| own == skill.id))
    }

    /// The chapters that are not beyond the course.
    pub fn unit(&self) -> impl Iterator<Item = &Chapter> {
        self.chapters.iter().filter(|chapter| !chapter.is_beyond)
    }

    /// The first chapter whose path has a shipped lesson of this algorithm, or else the first that offers one.
    pub fn chapter_teaching(&self, algorithm: &Algorithm) -> Option<usize> {
        let ids = algorithm.lessons();
        let is_own =
            |location: &Location| matches!(location, Location::Shipped(id) if ids.contains(id));
        let on_path = self
            .chapters
            .iter()
            .position(|chapter| chapter.path().any(|lesson| is_own(&lesson.location)));
        on_path.or_else(|| {
            let offers = |chapter: &Chapter| {
                chapter
                    .blocks()
                    .filter_map(|block| block.lesson())
                    .any(|lesson| is_own(&lesson.location))
            };
            self.chapters.iter().position(offers)
        })
    }
}

fn id_of(path: &Path) -> String {
    path.file_stem()
        .unwrap_or_default()
        .to_string_lossy()
        .into()
}
