//! What a student has finished and mastered, and keeping it safe.

use super::attempt::Attempt;
use super::drill::Item;
use super::drill::Marked;
use super::error::{FileError, Warning};
use super::examiner::Verdict;
use super::journal::{self, Grade, Journal, Named, Parts, Record};
use super::marking::Outcome;
use crate::algorithms::{self, Algorithm};
use crate::course::{Chapter, Course, PageId};
use crate::model::StepId;
use crate::model::words::printable;
use crate::trace::{Mistake, Skill};
use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, Default)]
pub struct Mastery {
    pub asked: usize,
    pub right: usize,
    /// Credit and weight, with each earlier answer counting for less than the one after it.
    credit: f64,
    weight: f64,
    pub last_seen: u64,
}

impl Mastery {
    const DECAY: f64 = 0.7;
    const WEAK_BELOW: f64 = 0.6;

    /// The parts of one problem together weigh as much as one answer.
    fn add(&mut self, right: usize, wrong: usize, worth: f64, at: u64) {
        self.credit = self.credit * Self::DECAY + worth * right as f64 / (right + wrong) as f64;
        self.weight = self.weight * Self::DECAY + 1.0;
        self.asked += right + wrong;
        self.right += right;
        self.last_seen = at;
    }

    /// How well the skill is known, from 0 to 1.
    pub fn level(&self) -> f64 {
        if self.asked == 0 {
            0.0
        } else {
            self.credit / self.weight
        }
    }

    pub fn is_weak(&self) -> bool {
        self.asked > 0 && self.level() < Self::WEAK_BELOW
    }
}

/// The names of the algorithms that ask about a skill. An answer under any of them counts for all.
pub fn algorithms_with(skill: &Skill) -> Vec<&'static str> {
    let asking =
        algorithms::all().filter(|algorithm| algorithm.skills.iter().any(|own| own.id == skill.id));
    asking.map(|algorithm| algorithm.name()).collect()
}

#[derive(Debug, Default)]
pub struct Progress {
    places: HashMap<String, usize>,
    pub latest: Option<String>,
    pub finished: HashSet<String>,
    /// For each quiz left open, the answer at each step so far.
    pub quizzes: HashMap<String, BTreeMap<usize, Marked>>,
    skills: HashMap<String, Mastery>,
    mistakes: BTreeMap<String, (String, usize)>,
    /// The pages that have been opened in each chapter, counted from 0.
    pages: HashMap<String, HashSet<usize>>,
    /// The last page opened in each chapter, the most recent last.
    bookmarks: Vec<Bookmark>,
    /// Whether a lesson has been used since the last page was opened.
    is_lesson_latest: bool,
}

#[derive(Debug)]
struct Bookmark {
    chapter: String,
    page: usize,
    lesson: Option<String>,
}

impl Progress {
    fn apply(&mut self, record: Record) {
        match record {
            Record::Place { lesson, step } => {
                self.places.insert(lesson.clone(), step);
                self.latest = Some(lesson);
                self.is_lesson_latest = true;
            }
            Record::Page {
                chapter,
                page,
                lesson,
            } => {
                let page = page.saturating_sub(1);
                self.pages.entry(chapter.clone()).or_default().insert(page);
                self.bookmarks
                    .retain(|bookmark| bookmark.chapter != chapter);
                self.bookmarks.push(Bookmark {
                    chapter,
                    page,
                    lesson,
                });
                self.is_lesson_latest = false;
            }
            Record::Finished { lesson } => {
                self.finished.insert(lesson);
            }
            Record::Quiz {
                lesson,
                open: false,
            } => {
                self.quizzes.remove(&lesson);
            }
            Record::Quiz { lesson, open: true } => {
                self.quizzes.insert(lesson.clone(), BTreeMap::new());
                self.latest = Some(lesson);
                self.is_lesson_latest = true;
            }
            Record::Answer {
                at,
                lesson,
                step,
                skill,
                grade,
                mistakes,
                parts,
            } => {
                if let Some(quiz) = lesson.and_then(|lesson| self.quizzes.get_mut(&lesson)) {
                    let mistakes = mistakes.iter().map(|mistake| mistake.id.clone()).collect();
                    quiz.insert(step, Marked { grade, mistakes });
                }
                for Named { id, name } in mistakes {
                    self.mistakes
                        .entry(id)
                        .or_insert((printable(&name).into(), 0))
                        .1 += 1;
                }
                let (right, wrong) = match (parts, grade) {
                    (Some(Parts { right: 0, wrong: 0 }), _) | (None, Grade::Skipped) => return,
                    (Some(Parts { right, wrong }), _) => (right.into(), wrong.into()),
                    (None, Grade::Right | Grade::Hinted) => (1, 0),
                    (None, Grade::Wrong | Grade::Revealed) => (0, 1),
                };
                let worth = if grade == Grade::Hinted { 0.5 } else { 1.0 };
                self.skills
                    .entry(skill)
                    .or_default()
                    .add(right, wrong, worth, at);
            }
        }
    }

    pub fn place(&self, lesson: &str) -> Option<StepId> {
        self.places
            .get(lesson)
            .map(|step| StepId::new(step.saturating_sub(1).min(crate::lesson::limits::STEPS)))
    }

    /// The page of a course that was opened last, and the lesson on its path that was left open, if one was.
    pub fn place_in(&self, course: &Course) -> Option<(PageId, Option<&str>)> {
        self.bookmarks.iter().rev().find_map(|bookmark| {
            Some((
                course.stored_page(&bookmark.chapter, bookmark.page)?,
                bookmark.lesson.as_deref(),
            ))
        })
    }

    /// The lesson that was used last, unless a page has been opened since or the path led to it.
    pub fn latest_off_path(&self) -> Option<&str> {
        let on_path = self
            .bookmarks
            .last()
            .and_then(|bookmark| bookmark.lesson.as_deref());
        let latest = self.latest.as_deref()?;
        (self.is_lesson_latest && on_path != Some(latest)).then_some(latest)
    }

    pub fn pages_read(&self, chapter: &Chapter) -> usize {
        let opened = self.pages.get(&chapter.key).into_iter().flatten();
        opened.filter(|&&page| page < chapter.pages.len()).count()
    }

    pub fn has_read(&self, chapter: &Chapter) -> bool {
        self.pages_read(chapter) == chapter.pages.len()
    }

    pub fn mastery(&self, skill: &str) -> Mastery {
        self.skills.get(skill).copied().unwrap_or_default()
    }

    pub fn weak_skills(&self, algorithm: &Algorithm) -> Vec<&'static Skill> {
        algorithm
            .skills
            .iter()
            .copied()
            .filter(|skill| self.mastery(skill.id).is_weak())
            .collect()
    }

    /// Each mistake's id, name and count, the commonest first.
    pub fn mistakes(&self) -> Vec<(&str, &str, usize)> {
        let mut all: Vec<_> = self
            .mistakes
            .iter()
            .map(|(id, (name, count))| (&**id, &**name, *count))
            .collect();
        all.sort_by_key(|mistake| std::cmp::Reverse(mistake.2));
        all
    }
}

/// Progress and its file. Whatever goes wrong with the file, the tutor carries on and says so once.
#[derive(Default)]
pub struct Store {
    /// `None` where nothing may be saved, or the file must be left as it is.
    path: Option<PathBuf>,
    journal: Journal,
    /// Read on first use, so that opening a lesson never waits for it.
    progress: Option<Progress>,
    /// The lessons already saved as finished by this process.
    finished: HashSet<String>,
    /// The records that could not be written, oldest first. The next save tries them again.
    unwritten: VecDeque<Record>,
    warning: Option<Warning>,
}

impl Store {
    pub fn at(path: Option<PathBuf>) -> Self {
        let warning = path.is_none().then_some(Warning::NoHome);
        Self {
            path,
            warning,
            ..Self::default()
        }
    }

    /// The progress file, while it is being saved.
    pub fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// What to tell the user, the first time that it is asked for.
    pub fn take_warning(&mut self) -> Option<Warning> {
        self.warning.take()
    }

    fn give_up(&mut self, cause: FileError) {
        if let Some(path) = self.path.take() {
            self.warning = Some(Warning::NotSaved { path, cause });
        }
    }

    pub fn progress(&mut self) -> &mut Progress {
        if self.progress.is_none() {
            self.progress = Some(self.load());
        }
        self.progress.get_or_insert_default()
    }

    fn load(&mut self) -> Progress {
        let mut progress = Progress::default();
        let Some(path) = self.path.clone() else {
            return progress;
        };
        match journal::read(&path) {
            Ok((records, damaged)) => {
                records
                    .into_iter()
                    .for_each(|record| progress.apply(record));
                if !damaged.is_empty() {
                    self.warning = Some(Warning::DamagedLines {
                        path,
                        lines: damaged,
                    });
                }
            }
            Err(cause) => self.give_up(cause),
        }
        progress
    }

    pub fn save(&mut self, record: Record) {
        let Some(path) = self.path.clone() else {
            return self.progress().apply(record);
        };
        let was_failing = !self.unwritten.is_empty();
        let outcome = self
            .catch_up(&path)
            .and_then(|()| self.journal.write(&path, &record));
        // Progress not yet read will be read with this record in it, unless the record was not written.
        if self.progress.is_some() || outcome.is_err() {
            self.progress().apply(record.clone());
        }
        match outcome {
            Ok(()) if was_failing => self.warning = Some(Warning::SavedAgain),
            Ok(()) => {}
            Err(cause) if cause.may_pass() => {
                self.unwritten.push_back(record);
                if !was_failing {
                    self.warning = Some(Warning::NotSaved { path, cause });
                }
            }
            Err(cause) => self.give_up(cause),
        }
    }

    fn catch_up(&mut self, path: &Path) -> Result<(), FileError> {
        while let Some(record) = self.unwritten.front() {
            self.journal.write(path, record)?;
            self.unwritten.pop_front();
        }
        Ok(())
    }

    pub fn finish(&mut self, lesson: &str) {
        if self.finished.insert(lesson.into()) {
            self.save(Record::Finished {
                lesson: lesson.into(),
            });
        }
    }

    pub fn save_answer(&mut self, item: &Item, lesson: Option<&str>) {
        let (grade, mistakes) = match &item.outcome {
            Some(Outcome::Right) => (
                if item.hinted {
                    Grade::Hinted
                } else {
                    Grade::Right
                },
                &[][..],
            ),
            Some(Outcome::Wrong(_, mistakes)) => (Grade::Wrong, &mistakes[..]),
            Some(Outcome::Revealed) => (Grade::Revealed, &[][..]),
            Some(Outcome::Skipped) | None => (Grade::Skipped, &[][..]),
        };
        let skill = match &item.outcome {
            Some(Outcome::Wrong(typed, _)) => item.question.skill_behind(typed),
            _ => item.question.skill,
        };
        self.save(Record::Answer {
            at: journal::now(),
            lesson: lesson.map(Into::into),
            step: item.step.number(),
            skill: skill.id.into(),
            grade,
            mistakes: named(mistakes),
            parts: None,
        });
    }

    /// One record for each skill. Parts that are blank or unreadable are left out, as skipped questions are.
    pub fn save_attempt(&mut self, attempt: &Attempt) {
        let mut skills = BTreeMap::new();
        for part in attempt.mark() {
            if matches!(part.verdict, Verdict::Blank | Verdict::Unreadable) {
                continue;
            }
            let (parts, mistakes) = skills
                .entry(part.right.skill.id)
                .or_insert((Parts { right: 0, wrong: 0 }, Vec::new()));
            let count = if part.earns() {
                &mut parts.right
            } else {
                &mut parts.wrong
            };
            *count = count.saturating_add(1);
            if let Verdict::Wrong(made) = &part.verdict {
                mistakes.extend(named(made));
            }
        }
        for (skill, (parts, mistakes)) in skills {
            self.save(Record::Answer {
                at: journal::now(),
                lesson: None,
                step: 0,
                skill: skill.into(),
                grade: if parts.right > parts.wrong {
                    Grade::Right
                } else {
                    Grade::Wrong
                },
                mistakes,
                parts: Some(parts),
            });
        }
    }
}

fn named(mistakes: &[&Mistake]) -> Vec<Named> {
    mistakes
        .iter()
        .map(|mistake| Named {
            id: mistake.id.into(),
            name: mistake.name.into(),
        })
        .collect()
}
