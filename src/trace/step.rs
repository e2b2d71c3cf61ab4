//! One idea: an arrival, one rule, a verdict, a retry.

use super::lattice::Shown;
use super::{CodeLine, Edge};
use super::{Place, Question, Rich, Tone};
use crate::model::{ArrowId, EventId, Name, PerProcess, ProcessId, Value};
use std::fmt::Display;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Equal,
    AtLeast,
    AtMost,
}

impl Op {
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Equal => "=",
            Self::AtLeast => "≥",
            Self::AtMost => "≤",
        }
    }

    pub fn holds<T: PartialOrd>(self, left: &T, right: &T) -> bool {
        match self {
            Self::Equal => left == right,
            Self::AtLeast => left >= right,
            Self::AtMost => left <= right,
        }
    }
}

/// One line of a check: the formula, the same with the numbers put in, and whether it is true.
#[derive(Clone, Debug)]
pub struct Test {
    pub formula: String,
    pub numbers: String,
    pub holds: bool,
}

impl Test {
    pub fn compare<T: PartialOrd + Display>(
        left: (impl Display, T),
        op: Op,
        right: (impl Display, T),
    ) -> Self {
        let symbol = op.symbol();
        Self {
            formula: format!("{} {symbol} {}", left.0, right.0),
            numbers: format!("{} {symbol} {}", left.1, right.1),
            holds: op.holds(&left.1, &right.1),
        }
    }

    /// A condition that is no comparison of numbers.
    pub fn fact(formula: impl Into<String>, found: impl Into<String>, holds: bool) -> Self {
        Self {
            formula: formula.into(),
            numbers: found.into(),
            holds,
        }
    }
}

/// How a check is put to the reader.
#[derive(Clone, Debug)]
pub enum Form {
    /// A rule, which is met or fails.
    Rule,
    /// A choice between two branches, of which neither is a failure.
    Question { text: String, shows_tests: bool },
}

/// What a check tests. Each is a `static`, so two rules with one label are still two rules.
#[derive(Debug)]
pub struct Rule {
    pub label: &'static str,
}

impl Rule {
    pub const fn named(label: &'static str) -> Self {
        Self { label }
    }
}

#[derive(Clone, Debug)]
pub struct Check {
    pub rule: &'static Rule,
    pub tests: Vec<Test>,
    pub holds: bool,
    pub form: Form,
}

impl Check {
    /// Of more tests than this, the failing ones come first, so that a short pane shows them.
    pub const FEW_TESTS: usize = 6;

    /// A rule that holds when all its tests do.
    pub fn all(rule: &'static Rule, tests: impl IntoIterator<Item = Test>) -> Self {
        let mut tests: Vec<Test> = tests.into_iter().collect();
        if tests.len() > Self::FEW_TESTS {
            tests.sort_by_key(|test| test.holds);
        }
        Self {
            rule,
            holds: tests.iter().all(|test| test.holds),
            tests,
            form: Form::Rule,
        }
    }

    pub fn is(&self, rule: &Rule) -> bool {
        std::ptr::eq(self.rule, rule)
    }

    /// The check as a question, answered above its tests.
    pub fn asking(self, question: impl Into<String>) -> Self {
        Self {
            form: Form::Question {
                text: question.into(),
                shows_tests: true,
            },
            ..self
        }
    }

    /// The check as a question that says all that its tests would.
    pub fn asking_only(self, question: impl Into<String>) -> Self {
        Self {
            form: Form::Question {
                text: question.into(),
                shows_tests: false,
            },
            ..self
        }
    }

    pub fn one(rule: &'static Rule, test: Test) -> Self {
        Self::all(rule, [test])
    }
}

/// `name = formula = numbers = value`.
#[derive(Clone, Debug)]
pub struct Working {
    pub name: String,
    pub formula: String,
    pub numbers: String,
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Row {
    /// Operands. They stay on screen while a question is open, so they never hold the answer.
    Given(Rich),
    Check(Check),
    /// A check that an earlier step made.
    Recap(Check),
    Work(Working),
    Finding(Rich),
}

impl Row {
    pub fn words(&self) -> String {
        match self {
            Self::Given(line) | Self::Finding(line) => line.to_string(),
            Self::Work(working) => format!("{} = {}", working.name, working.formula),
            Self::Check(check) | Self::Recap(check) => {
                let head = match &check.form {
                    Form::Rule => check.rule.label,
                    Form::Question { text, .. } => text,
                };
                check.tests.iter().fold(head.to_owned(), |words, test| {
                    format!("{words}\n{}", test.formula)
                })
            }
        }
    }
}

/// The tag of a message for which another one waits.
pub const AWAITED: &str = "awaited";
/// The tag of a message that is sent inside a cut and received outside it.
pub const IN_TRANSIT: &str = "in transit";

/// What a step points at on the diagram.
#[derive(Clone, Debug, Default)]
pub struct Spotlight {
    pub events: Vec<(EventId, Tone)>,
    pub arrows: Vec<(ArrowId, Tone)>,
    /// A word to put beside an arrow's name, so that its tone is not the only signal.
    pub tags: Vec<(ArrowId, &'static str)>,
    /// Text that stands in place of an event's value, such as a student's answer. An event's first counts.
    pub written: Vec<(EventId, String, Tone)>,
    pub cut: Option<PerProcess<Option<Edge>>>,
    /// Drawn in place of the tables.
    pub lattice: Option<Shown>,
    /// Whether the values beside the events are left out.
    pub hides_values: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Step {
    pub process: Option<ProcessId>,
    pub event: Option<EventId>,
    pub title: String,
    /// What a program logged at the step's event.
    pub text: Option<Name>,
    pub rows: Vec<Row>,
    pub reason: String,
    /// Sentences on the rule in general. Each joins the reason only at the first step of a run that has it.
    pub general: Vec<String>,
    /// The line of the algorithm's pseudocode that this step applies.
    pub line: Option<CodeLine>,
    /// The lesson's own words.
    pub notes: Vec<Name>,
    pub spotlight: Spotlight,
    pub compared: Vec<Place>,
    pub question: Option<Question>,
    /// The parts of the result that this step settles, as in `events.e31`.
    pub decides: Vec<String>,
}

impl Step {
    pub fn new(title: impl Into<String>) -> Self {
        Self {
            title: title.into(),
            ..Self::default()
        }
    }

    pub fn row(mut self, row: Row) -> Self {
        self.rows.push(row);
        self
    }

    pub fn given(self, operands: impl Into<Rich>) -> Self {
        self.row(Row::Given(operands.into()))
    }

    pub fn check(self, check: Check) -> Self {
        self.row(Row::Check(check))
    }

    pub fn work(
        self,
        name: impl Display,
        formula: impl Display,
        numbers: impl Display,
        value: impl Into<Value>,
    ) -> Self {
        let name = name.to_string();
        let formula = formula.to_string();
        let numbers = numbers.to_string();
        self.row(Row::Work(Working {
            name,
            formula,
            numbers,
            value: value.into(),
        }))
    }

    pub fn finding(self, finding: impl Into<Rich>) -> Self {
        self.row(Row::Finding(finding.into()))
    }

    /// Adds a sentence to the reason.
    pub fn because(mut self, reason: impl AsRef<str>) -> Self {
        if !self.reason.is_empty() && !reason.as_ref().is_empty() {
            self.reason.push(' ');
        }
        self.reason.push_str(reason.as_ref());
        self
    }

    /// Adds a sentence that holds for every step of this kind, and so is said only at the first.
    pub fn first_time(mut self, sentence: impl Into<String>) -> Self {
        self.general.push(sentence.into());
        self
    }

    pub fn applies(self, line: impl Into<Option<CodeLine>>) -> Self {
        Self {
            line: line.into(),
            ..self
        }
    }

    pub fn ask(self, question: impl Into<Option<Question>>) -> Self {
        Self {
            question: question.into(),
            ..self
        }
    }

    pub fn decides(mut self, path: impl Into<String>) -> Self {
        self.decides.push(path.into());
        self
    }

    pub fn compares(mut self, table: usize, row: &str, cell: usize) -> Self {
        self.compared.push(Place {
            table,
            row: row.into(),
            cell,
        });
        self
    }

    pub fn arrows(mut self, arrows: impl IntoIterator<Item = ArrowId>, tone: Tone) -> Self {
        self.spotlight
            .arrows
            .extend(arrows.into_iter().map(|arrow| (arrow, tone)));
        self
    }

    pub fn tagged(mut self, arrow: ArrowId, tone: Tone, tag: &'static str) -> Self {
        self.spotlight.tags.push((arrow, tag));
        self.arrows([arrow], tone)
    }

    /// Marks the messages that the step's own must wait for.
    pub fn awaiting(self, arrows: impl IntoIterator<Item = ArrowId>) -> Self {
        arrows.into_iter().fold(self, |step, arrow| {
            step.tagged(arrow, Tone::Compared, AWAITED)
        })
    }

    pub fn events(mut self, events: impl IntoIterator<Item = EventId>, tone: Tone) -> Self {
        self.spotlight
            .events
            .extend(events.into_iter().map(|event| (event, tone)));
        self
    }

    pub fn cut(mut self, cut: PerProcess<Option<Edge>>) -> Self {
        self.spotlight.cut = Some(cut);
        self
    }

    /// The check that this step makes, if it makes one.
    pub fn own_check(&self) -> Option<&Check> {
        self.rows.iter().find_map(|row| {
            if let Row::Check(check) = row {
                Some(check)
            } else {
                None
            }
        })
    }
}
