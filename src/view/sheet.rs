//! A step as lines: operands, then formula, numbers and verdict, then why, then the lesson's note.

use super::Look;
use super::text::{padded, rich_width, spaces, width, wrapped};
use crate::model::Value;
use crate::trace::{Check, Rich, Row, Step, Tone, Working};

pub const fn tick(holds: bool) -> &'static str {
    if holds { "✓" } else { "✗" }
}

/// Lines in paragraphs. The blank lines between paragraphs are the first thing to go when room is short.
pub struct Sheet {
    look: Look,
    room: usize,
    paragraphs: Vec<Vec<Rich>>,
}

impl Sheet {
    pub fn new(look: Look, room: usize) -> Self {
        Self { look, room: room.max(1), paragraphs: vec![Vec::new()] }
    }

    pub fn room(&self) -> usize {
        self.room
    }

    pub fn gap(&mut self) -> &mut Self {
        self.paragraphs.push(Vec::new());
        self
    }

    fn extend(&mut self, lines: impl IntoIterator<Item = Rich>) -> &mut Self {
        if let Some(paragraph) = self.paragraphs.last_mut() {
            paragraph.extend(lines);
        }
        self
    }

    pub fn hanging(&mut self, text: impl Into<Rich>, hang: usize) -> &mut Self {
        let text = text.into();
        let lines =
            if rich_width(&text) == 0 { Vec::new() } else { wrapped(self.look, text, self.room, hang) };
        self.extend(lines)
    }

    pub fn say(&mut self, text: impl Into<Rich>) -> &mut Self {
        self.hanging(text, 0)
    }

    /// One line, cut short if need be.
    pub fn line(&mut self, text: impl Into<Rich>) -> &mut Self {
        self.extend([super::text::clipped(self.look, text, self.room)])
    }

    pub fn note(&mut self, note: &str) -> &mut Self {
        let (bar, lines) =
            (self.look.text("▌"), wrapped(self.look, note, self.room.saturating_sub(2).max(1), 0));
        self.gap().extend(lines.into_iter().map(|line| Rich::toned(format!("{bar} "), Tone::Note).then(line)))
    }

    pub fn rows(&mut self, step: &Step) -> &mut Self {
        for row in &step.rows {
            match row {
                Row::Given(line) | Row::Finding(line) => self.hanging(line.clone(), 2),
                Row::Check(check) | Row::Recap(check) => self.check(check),
                Row::Work(working) => self.working(working),
            };
        }
        self
    }

    pub fn step(&mut self, step: &Step) -> &mut Self {
        self.rows(step).gap().say(&*step.reason);
        step.notes.iter().fold(self, |sheet, note| sheet.note(note))
    }

    /// In columns if that fits; else with the rule's name above; else with the numbers below too.
    fn check(&mut self, check: &Check) -> &mut Self {
        let look = self.look;
        let head = Rich::toned(format!("{} {}", tick(check.holds), check.rule), Tone::verdict(check.holds));
        let tests: Vec<_> = check
            .tests
            .iter()
            .map(|test| (look.text(&test.formula), look.text(&test.numbers), test.holds))
            .collect();
        let formulas = tests.iter().map(|test| width(&test.0)).max().unwrap_or(0);
        let numbers = tests.iter().map(|test| width(&test.1)).max().unwrap_or(0);
        let marks = if tests.len() > 1 { 2 } else { 0 };
        let (lead, body) = (rich_width(&head) + 2, formulas + 3 + numbers + marks);
        let beside = lead + body <= self.room && !tests.is_empty();
        if !beside {
            self.say(head.clone());
        }
        for (index, (formula, found, holds)) in tests.iter().enumerate() {
            let start = match (beside, index) {
                (true, 0) => head.clone().then("  "),
                (true, _) => spaces(lead).into(),
                (false, _) => "  ".into(),
            };
            let mark = if marks > 0 {
                format!("{} {}", spaces(numbers - width(found)), tick(*holds))
            } else {
                String::new()
            };
            let outcome = Rich::toned(&**found, Tone::Bad.when(!holds)).and(mark, Tone::verdict(*holds));
            if 2 + body <= self.room {
                self.say(start.then(padded(formula, formulas + 3)).then(outcome));
            } else {
                self.hanging(start.then(&**formula), 4)
                    .hanging(Rich::from(if found.is_empty() { "" } else { "    " }).then(outcome), 4);
            }
        }
        self
    }

    /// Breaks only before an equals sign, and lines those up.
    fn working(&mut self, Working { name, formula, numbers, value }: &Working) -> &mut Self {
        let look = self.look;
        let exactly = match value {
            Value::Number(exact)
            | Value::Time(exact, crate::model::Notation::Bare)
            | Value::Span(exact, crate::model::Notation::Bare)
                if !exact.terminates() =>
            {
                format!(" ({})", exact.fraction())
            }
            _ => String::new(),
        };
        let parts = [
            Rich::from(&**formula),
            Rich::from(&**numbers),
            Rich::toned(format!("{value}{exactly}"), Tone::Strong),
        ];
        let parts = parts.map(|part| super::text::shown(look, Rich::from(" = ").then(part)));
        let name = look.text(name);
        let widest = parts.iter().map(rich_width).max().unwrap_or(0);
        let indent = if width(&name) + widest <= self.room { width(&name) } else { 1 };
        let mut line = Rich::from(&*name);
        for part in parts {
            if rich_width(&line) + rich_width(&part) > self.room {
                self.hanging(std::mem::replace(&mut line, spaces(indent).into()), indent + 3);
            }
            line = line.then(part);
        }
        self.hanging(line, indent + 3)
    }

    /// The lines, with as many of the blank ones as leave them within `height`.
    pub fn lines(&mut self, height: usize) -> Vec<Rich> {
        let paragraphs: Vec<Vec<Rich>> =
            self.paragraphs.drain(..).filter(|paragraph| !paragraph.is_empty()).collect();
        let mut spare = height.saturating_sub(paragraphs.iter().map(Vec::len).sum());
        let mut lines = Vec::new();
        for paragraph in paragraphs {
            if !lines.is_empty() && spare > 0 {
                spare -= 1;
                lines.push(Rich::default());
            }
            lines.extend(paragraph);
        }
        lines
    }
}
