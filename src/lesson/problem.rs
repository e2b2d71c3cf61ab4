//! What is wrong with a lesson, where, and how to mend it.

use super::Span;
use super::limits;
use crate::model::words::{closest, joined};

#[derive(Clone, Debug)]
pub struct Problem {
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
}

impl Problem {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Self {
            span,
            message: message.into(),
            help: None,
        }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    /// Suggests the nearest of the known words, or else lists them.
    pub fn suggest<'a>(self, word: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        const MOST_LISTED: usize = 20;
        let known: Vec<&str> = known.into_iter().collect();
        let rest = if known.len() > MOST_LISTED {
            " and more"
        } else {
            ""
        };
        match closest(word, known.iter().copied()) {
            Some(guess) => self.help(format!("did you mean `{guess}`?")),
            None if known.is_empty() => self.help("there are none to choose from here"),
            None => self.help(format!(
                "choose from {}{rest}",
                joined(known.iter().take(MOST_LISTED), ", ")
            )),
        }
    }
}

/// Collects problems, so that one pass reports them all.
#[derive(Debug, Default)]
pub struct Problems(pub(super) Vec<Problem>);

impl Problems {
    pub fn add(&mut self, problem: Problem) {
        if !self.is_full() {
            self.0.push(problem);
        }
    }

    /// Keeps the value, or notes why there is none.
    pub fn take<T>(&mut self, outcome: Result<T, Problem>) -> Option<T> {
        outcome.map_err(|problem| self.add(problem)).ok()
    }

    /// Takes in the problems of a text that stands `offset` bytes into this one.
    pub fn absorb(&mut self, inner: Self, offset: usize) {
        for problem in inner.0 {
            let span = Span::new(
                problem.span.start() + offset,
                problem.span.end() - problem.span.start(),
            );
            self.add(Problem { span, ..problem });
        }
    }

    /// Gives this help to every problem that starts inside the span.
    pub fn help_within(&mut self, span: Span, help: &str) {
        let inside =
            |problem: &&mut Problem| (span.start()..span.end()).contains(&problem.span.start());
        self.0
            .iter_mut()
            .filter(inside)
            .for_each(|problem| problem.help = Some(help.into()));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_full(&self) -> bool {
        self.0.len() >= limits::PROBLEMS
    }
}

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}
