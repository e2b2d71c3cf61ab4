//! A problem that is set as homework: what it asks, and the marks of a file that is handed in.

mod answers;
pub mod asked;
mod construction;
mod quoting;
mod scenario;
pub mod summary;

use super::examiner::{self, Verdict};
use crate::lesson::goal::Condition;
use crate::lesson::{self, Kind, Node, Problem, Source};
use crate::model::Value;
use crate::model::words::same_word;
use crate::trace::Asked;
use crate::trace::{Mistake, OwnAnswers, Part, Path, Question, Skill, Solution, WholeProblem};
use quoting::{excerpt, in_one_line};
use std::collections::{HashMap, HashSet};

/// Stands for the skill of a question that only a problem's `expect` asks. It is never stored.
static ANY_VALUE: Skill = Skill {
    id: "any-value",
    name: "A value of the result",
    hint: "",
};

/// Following an error through takes time that grows with the square of a run's length. In a longer run than this,
/// each answer is simply right or wrong.
const MOST_EVENTS_FOLLOWED: usize = 2_000;

#[derive(Debug, thiserror::Error)]
#[error("{0} asks nothing: name the values to work out under its `expect`")]
pub struct NothingAsked(String);

/// Why a file earns no marks at all.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("line {line}: {}", in_one_line(.problem))]
    Broken { line: usize, problem: Problem },
    #[error("it has no `expect`, under which the answers go")]
    NoAnswers,
    #[error("its run cannot happen: {0}")]
    RunFails(String),
    #[error("it has `expect` twice")]
    AnswersTwice,
    #[error("its scenario is not the problem's: {0}")]
    OtherScenario(scenario::Difference),
}

/// One place in the result that is worth a mark.
pub struct Blank {
    pub path: Path,
    pub label: String,
    /// Its section's task.
    pub task: String,
    question: Question,
}

impl Blank {
    pub fn answer(&self) -> &Value {
        &self.question.answer
    }

    /// What the screen says that the answer must look like. Of any other value, even the kind could tell.
    pub fn form(&self) -> Option<String> {
        (*self.question.skill != ANY_VALUE).then(|| super::marking::form(&self.question))
    }
}

pub struct Answer {
    pub written: String,
    pub verdict: Verdict,
    pub earns: bool,
}

impl Answer {
    /// The known misconceptions that lead to it.
    pub fn mistakes(&self) -> &[&'static Mistake] {
        if let Verdict::Wrong(mistakes) = &self.verdict {
            mistakes
        } else {
            &[]
        }
    }
}

pub struct Marked {
    /// The student's answer to each blank.
    pub answers: Vec<Answer>,
    /// What was passed over in the file.
    pub notes: Vec<String>,
}

/// A file that was handed in, and what came of it.
pub struct Submission {
    pub file: String,
    pub outcome: Result<Marked, String>,
}

impl Submission {
    pub fn answers(&self) -> &[Answer] {
        self.outcome.as_ref().map_or(&[], |marked| &marked.answers)
    }

    pub fn notes(&self) -> &[String] {
        self.outcome.as_ref().map_or(&[], |marked| &marked.notes)
    }

    pub fn error(&self) -> Option<&str> {
        self.outcome.as_ref().err().map(String::as_str)
    }

    pub fn right(&self) -> usize {
        self.answers().iter().filter(|answer| answer.earns).count()
    }
}

pub struct Homework<'a> {
    pub solution: &'a Solution,
    /// The blanks, in the order in which a student works them out.
    pub blanks: Vec<Blank>,
    /// It has the parts that are not asked too, since an error is carried through them.
    whole: WholeProblem,
    asked: HashSet<Path>,
}

impl<'a> Homework<'a> {
    pub fn new(solution: &'a Solution) -> Result<Self, NothingAsked> {
        if !solution.goal.is_empty() {
            return Ok(Self::of_goal(solution));
        }
        let expected = asked::under_expect(solution);
        let whole = problem_for(solution, &expected);
        let asked: HashSet<Path> = if expected.is_empty() {
            whole.parts().map(|part| part.path.clone()).collect()
        } else {
            expected.into_iter().map(|(path, _)| path).collect()
        };
        let truth = OwnAnswers::new(solution.result());
        let mut blanks = Vec::new();
        for section in &whole.sections {
            blanks.extend(
                section
                    .parts
                    .iter()
                    .filter(|part| asked.contains(&part.path))
                    .map(|part| Blank {
                        path: part.path.clone(),
                        label: part.label.clone(),
                        task: section.task.clone(),
                        question: part.ask(&truth),
                    }),
            );
        }
        if blanks.is_empty() {
            return Err(NothingAsked(solution.source.name().into()));
        }
        Ok(Self {
            solution,
            blanks,
            whole,
            asked,
        })
    }

    fn of_goal(solution: &'a Solution) -> Self {
        let task = format!(
            "Write a run in which {}.",
            crate::model::words::listed(solution.goal.iter().map(Condition::wish))
        );
        let question = Question::new(&ANY_VALUE, "", Value::word(construction::MET));
        let blank = Blank {
            path: Path::new("goal"),
            label: String::new(),
            task,
            question,
        };
        Self {
            solution,
            blanks: vec![blank],
            whole: WholeProblem::default(),
            asked: HashSet::new(),
        }
    }

    /// Sentences that settle whatever courses do differently.
    pub fn convention(&self) -> &[String] {
        &self.whole.convention
    }

    /// The blanks in the order in which a worksheet prints them.
    pub fn in_reading_order(&self) -> Vec<&Blank> {
        if !self.solution.goal.is_empty() {
            return self.blanks.iter().collect();
        }
        let mut blanks: HashMap<&Path, &Blank> = self
            .blanks
            .iter()
            .map(|blank| (&blank.path, blank))
            .collect();
        let parts = self
            .whole
            .sections
            .iter()
            .flat_map(|section| section.in_reading_order(&self.solution.history));
        parts.filter_map(|part| blanks.remove(&part.path)).collect()
    }

    pub fn mark(&self, source: &Source) -> Result<Marked, Refusal> {
        let root = lesson::parse(source.text()).map_err(|problem| Refusal::Broken {
            line: source.line_of(problem.span),
            problem,
        })?;
        if !self.solution.goal.is_empty() {
            return construction::mark(self.solution, &root);
        }
        let expect = expect_of(&root)?;
        scenario::compare(self.solution, &root).map_err(Refusal::OtherScenario)?;
        let (mut written, notes) = answers::read(self.solution, &self.asked, expect, source);
        let typed: Vec<String> = self
            .whole
            .parts()
            .map(|part| written.remove(&part.path).unwrap_or_default())
            .collect();
        let marked = examiner::mark(&self.whole, self.solution.result(), &typed);
        let answers = (self.whole.parts().zip(typed).zip(marked))
            .filter(|((part, _), _)| self.asked.contains(&part.path))
            .map(|((_, written), part)| Answer {
                written: excerpt(&written),
                earns: part.earns(),
                verdict: part.verdict,
            });
        Ok(Marked {
            answers: answers.collect(),
            notes,
        })
    }
}

/// The lesson's whole problem, with a part for each further place that its `expect` names.
fn problem_for(solution: &Solution, expected: &[(Path, &Value)]) -> WholeProblem {
    let plain = |path: &Path, value: &Value| {
        Part::alone(
            path.clone(),
            "",
            Question::new(&ANY_VALUE, "", value.clone()),
        )
    };
    let named: HashSet<&Path> = expected.iter().map(|(path, _)| path).collect();
    let mut whole = solution.whole_with_extras();
    for section in whole
        .sections
        .iter_mut()
        .filter(|section| section.asked > Asked::Always)
    {
        section.parts.retain(|part| named.contains(&part.path));
    }
    let mut seen = HashSet::new();
    for section in &mut whole.sections {
        section.parts.retain(|part| seen.insert(part.path.clone()));
    }
    if solution.history.events.len() > MOST_EVENTS_FOLLOWED {
        let result = solution.result();
        let values: HashMap<Path, &Value> = asked::all_under(result, Path::default())
            .into_iter()
            .collect();
        for part in whole
            .sections
            .iter_mut()
            .flat_map(|section| &mut section.parts)
        {
            let value = values
                .get(&part.path)
                .copied()
                .or_else(|| part.path.find(result));
            let event = part.event;
            *part = plain(&part.path, value.unwrap_or(&Value::Nothing));
            part.event = event;
        }
    }
    let further = expected.iter().filter(|(path, _)| !seen.contains(path));
    let further: Vec<_> = further
        .map(|(path, value)| (whole.task_for(path).map(String::from), plain(path, value)))
        .collect();
    for group in further.chunk_by(|a, b| a.0 == b.0) {
        whole = whole.section(
            group[0].0.clone().unwrap_or_default(),
            group.iter().map(|(_, part)| part.clone()),
        );
    }
    whole
}

fn expect_of(root: &Node) -> Result<&Node, Refusal> {
    let Kind::Map(entries) = &root.kind else {
        return Err(Refusal::NoAnswers);
    };
    let mut found = entries
        .iter()
        .filter(|(key, _)| key.text().is_ok_and(|key| same_word(key, "expect")));
    match (found.next(), found.next()) {
        (Some((_, expect)), None) => Ok(expect),
        (None, _) => Err(Refusal::NoAnswers),
        _ => Err(Refusal::AnswersTwice),
    }
}
