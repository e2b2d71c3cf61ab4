//! A run of questions, and how each was answered.

use super::journal::Grade;
use super::marking::Outcome;
use crate::trace::Skill;

use crate::model::StepId;
use crate::trace::{Question, Trace};
use std::rc::Rc;

/// A quiz of a very long lesson covers this many steps from where it starts.
const MOST_STEPS: usize = 3000;

#[derive(Clone)]
pub struct Item {
    pub trace: Rc<Trace>,
    pub step: StepId,
    pub question: Question,
    pub outcome: Option<Outcome>,
    pub hinted: bool,
}

impl Item {
    /// The questions of a lesson, from a step on.
    pub fn all(trace: &Rc<Trace>, from: StepId) -> impl Iterator<Item = Self> {
        trace
            .steps_from(from)
            .take(MOST_STEPS)
            .filter_map(|(step, words)| {
                Some(Self {
                    trace: Rc::clone(trace),
                    step,
                    question: words.question?,
                    outcome: None,
                    hinted: false,
                })
            })
    }

    /// Takes up an answer given before a resume. Its text was not saved.
    pub fn restore(&mut self, marked: &Marked) {
        let slips = self.question.wrong_answers.iter().map(|slip| slip.0);
        let made = slips.filter(|mistake| marked.mistakes.iter().any(|id| id == mistake.id));
        self.hinted = marked.grade == Grade::Hinted;
        self.outcome = Some(match marked.grade {
            Grade::Right | Grade::Hinted => Outcome::Right,
            Grade::Wrong => Outcome::Wrong(String::new(), made.collect()),
            Grade::Revealed => Outcome::Revealed,
            Grade::Skipped => Outcome::Skipped,
        });
    }

    /// The skill that the answer counts toward.
    pub fn skill_at_fault(&self) -> &'static Skill {
        match &self.outcome {
            Some(Outcome::Wrong(typed, _)) => self.question.skill_behind(typed),
            _ => self.question.skill,
        }
    }

    pub fn is_unanswered(&self) -> bool {
        matches!(self.outcome, None | Some(Outcome::Skipped))
    }

    pub fn is_right(&self) -> bool {
        self.outcome == Some(Outcome::Right)
    }
}

#[derive(Clone, Default)]
pub struct Drill {
    pub items: Vec<Item>,
    /// The question in hand; one past the last when all are done.
    pub at: usize,
}

impl Drill {
    pub fn new(items: impl IntoIterator<Item = Item>) -> Self {
        Self {
            items: items.into_iter().collect(),
            at: 0,
        }
    }

    pub fn current(&self) -> Option<&Item> {
        self.items.get(self.at)
    }

    pub fn unanswered(&self) -> impl Iterator<Item = usize> {
        (0..self.items.len()).filter(|&at| self.items[at].is_unanswered())
    }

    pub fn score(&self) -> usize {
        self.items.iter().filter(|item| item.is_right()).count()
    }

    /// The questions not answered rightly, unanswered again.
    pub fn missed(&self) -> Self {
        Self::new(
            self.items
                .iter()
                .filter(|item| !item.is_right())
                .map(|item| Item {
                    outcome: None,
                    hinted: false,
                    ..item.clone()
                }),
        )
    }
}

/// How one question was answered.
#[derive(Clone, Debug)]
pub struct Marked {
    pub grade: Grade,
    /// The ids of the misconceptions that the answer showed.
    pub mistakes: Vec<String>,
}
