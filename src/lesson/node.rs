//! A YAML value that knows where it stands, and typed ways to read it.

use super::{Problem, Problems, Span, limits};
use crate::model::words::{fold, same_word, yes_or_no};
use crate::model::{Exact, Name, Notation, Reading};
use std::collections::HashSet;

#[derive(Clone, Debug)]
pub enum Kind {
    Empty,
    /// Any scalar, spelt as in the file.
    Text(Box<str>),
    List(Vec<Node>),
    Map(Vec<(Node, Node)>),
}

#[derive(Clone, Debug)]
pub struct Node {
    pub span: Span,
    pub kind: Kind,
}

impl Node {
    pub fn scalar(text: impl ToString) -> Self {
        Self {
            span: Span::default(),
            kind: Kind::Text(text.to_string().into()),
        }
    }

    pub fn list(items: impl IntoIterator<Item = Node>) -> Self {
        Self {
            span: Span::default(),
            kind: Kind::List(items.into_iter().collect()),
        }
    }

    pub fn map<K: ToString>(entries: impl IntoIterator<Item = (K, Node)>) -> Self {
        let entries = entries
            .into_iter()
            .map(|(key, value)| (Self::scalar(key), value));
        Self {
            span: Span::default(),
            kind: Kind::Map(entries.collect()),
        }
    }

    pub fn problem(&self, message: impl Into<String>) -> Problem {
        Problem::new(self.span, message)
    }

    fn wrong_kind(&self, wanted: &str) -> Problem {
        let found = match &self.kind {
            Kind::Empty => "nothing".into(),
            Kind::Text(text) => format!("`{text}`"),
            Kind::List(_) => "a list".into(),
            Kind::Map(_) => "`name: value` pairs".into(),
        };
        let problem = self.problem(format!("expected {wanted}, found {found}"));
        match &self.kind {
            Kind::Text(text) if text.contains(':') => problem.help("put a space after each colon"),
            Kind::Text(text) if text.starts_with('-') => {
                problem.help("put a space after each dash")
            }
            Kind::Text(text) if wanted == "a list" => {
                problem.help(format!("write it in brackets: `[{text}]`"))
            }
            _ => problem,
        }
    }

    fn is_key(&self, name: &str) -> bool {
        self.text().is_ok_and(|key| same_word(key, name))
    }

    /// The value under a key, in any case and spacing. A key with nothing after it counts as absent.
    pub fn get(&self, name: &str) -> Option<&Node> {
        let Kind::Map(entries) = &self.kind else {
            return None;
        };
        let value = &entries.iter().find(|(key, _)| key.is_key(name))?.1;
        (!matches!(value.kind, Kind::Empty)).then_some(value)
    }

    /// Replaces, adds or (with `None`) removes a key.
    pub fn set(&mut self, name: &str, value: Option<Node>) {
        let Kind::Map(entries) = &mut self.kind else {
            return;
        };
        match (entries.iter().position(|(key, _)| key.is_key(name)), value) {
            (Some(at), Some(value)) => entries[at].1 = value,
            (Some(at), None) => {
                entries.remove(at);
            }
            (None, value) => entries.extend(value.map(|value| (Self::scalar(name), value))),
        }
    }

    pub fn text(&self) -> Result<&str, Problem> {
        let Kind::Text(text) = &self.kind else {
            return Err(self.wrong_kind("text"));
        };
        Ok(if has_bare_ends(text) {
            text
        } else {
            unquoted(text.trim())
        })
    }

    pub fn name(&self) -> Result<Name, Problem> {
        name(self.text()?, self.span)
    }

    /// The place of `part` if it is a slice of this node's text, or else of the whole node.
    pub fn span_of(&self, part: &str) -> Span {
        let holds = |text: &str| text.as_bytes().as_ptr_range().contains(&part.as_ptr());
        match &self.kind {
            Kind::Text(text)
                if text.len() == self.span.end() - self.span.start() && holds(text) =>
            {
                Span::new(
                    self.span.start() + part.as_ptr().addr().saturating_sub(text.as_ptr().addr()),
                    part.len(),
                )
            }
            _ => self.span,
        }
    }

    pub fn items(&self) -> Result<&[Node], Problem> {
        match &self.kind {
            Kind::List(items) => Ok(items),
            Kind::Empty => Ok(&[]),
            _ => Err(self.wrong_kind("a list")),
        }
    }

    /// A list of exchanges, comparisons or the like, for which one item may stand alone.
    pub fn few_items(&self) -> Result<&[Node], Problem> {
        let items = if matches!(self.kind, Kind::Text(_)) {
            std::slice::from_ref(self)
        } else {
            self.items()?
        };
        self.at_most(items.len(), limits::QUESTIONS).map(|()| items)
    }

    pub fn at_most(&self, count: usize, limit: usize) -> Result<(), Problem> {
        if count > limit {
            return Err(self.problem(format!(
                "this has {count} entries, and the limit is {limit}"
            )));
        }
        Ok(())
    }

    /// The entries of a map. A key that repeats, in any case or spacing, is reported and left out.
    pub fn entries(&self, problems: &mut Problems) -> Vec<(&Node, &Node)> {
        self.entries_by(fold, problems)
    }

    /// The entries of a map, for which `identity` says when two keys are the same.
    pub fn entries_by(
        &self,
        identity: fn(&str) -> String,
        problems: &mut Problems,
    ) -> Vec<(&Node, &Node)> {
        let entries = match &self.kind {
            Kind::Map(entries) => &entries[..],
            Kind::Empty => &[],
            _ => {
                problems.add(self.wrong_kind("`name: value` pairs"));
                &[]
            }
        };
        let mut seen = HashSet::new();
        let mut is_fresh = |key: &Node| {
            let Some(text) = problems.take(key.text()) else {
                return false;
            };
            let fresh = seen.insert(identity(text));
            if !fresh {
                problems.add(
                    key.problem(format!("`{text}` is given twice"))
                        .help("keep one, or merge the two"),
                );
            }
            fresh
        };
        entries
            .iter()
            .filter(|(key, _)| is_fresh(key))
            .map(|(key, value)| (key, value))
            .collect()
    }

    /// Reports every key that is not among `known`.
    pub fn only_keys(&self, known: &[&str], what: &str, problems: &mut Problems) {
        for (key, _) in self.entries(problems) {
            if !problems.is_full() && !known.iter().any(|name| key.is_key(name)) {
                let text = key.text().unwrap_or_default();
                problems.add(
                    key.problem(format!("`{text}` is not {what}"))
                        .suggest(text, known.iter().copied()),
                );
            }
        }
    }

    pub fn number(&self) -> Result<Exact, Problem> {
        Exact::read(self.text().map_err(|_| self.wrong_kind("a number"))?)
            .map_err(|cause| self.problem(cause))
    }

    pub fn whole(&self, range: std::ops::RangeInclusive<u32>) -> Result<u32, Problem> {
        let whole = self
            .number()?
            .whole()
            .and_then(|whole| u32::try_from(whole).ok());
        whole.filter(|whole| range.contains(whole)).ok_or_else(|| {
            self.wrong_kind(&format!(
                "a whole number from {} to {}",
                range.start(),
                range.end()
            ))
        })
    }

    pub fn flag(&self) -> Result<bool, Problem> {
        self.text()
            .ok()
            .and_then(yes_or_no)
            .ok_or_else(|| self.wrong_kind("`true` or `false`"))
    }

    /// Which of the named choices this is.
    pub fn one_of<T: Copy>(&self, what: &str, choices: &[(&str, T)]) -> Result<T, Problem> {
        let text = self.text()?;
        let found = choices.iter().find(|(name, _)| same_word(name, text));
        found.map(|choice| choice.1).ok_or_else(|| {
            self.problem(format!("`{text}` is not {what}"))
                .suggest(text, choices.iter().map(|choice| choice.0))
        })
    }

    /// Reads times that belong together in one notation, which is returned with them.
    pub fn times(nodes: &[&Node], problems: &mut Problems) -> Option<(Vec<Exact>, Notation)> {
        let read = |node: &Node| {
            let text = node.text().map_err(|_| node.wrong_kind("a time"))?;
            Reading::read(text).map_err(|cause| node.problem(cause))
        };
        let readings: Vec<_> = nodes.iter().map(|node| problems.take(read(node))).collect();
        let readings: Vec<Reading> = readings.into_iter().collect::<Option<_>>()?;
        let notation = readings
            .iter()
            .map(|reading| reading.notation)
            .min()
            .unwrap_or(Notation::Bare);
        if let Some(bare) = readings
            .iter()
            .position(|reading| reading.lacks_unit(notation))
        {
            let text = nodes[bare].text().unwrap_or_default();
            let problem = nodes[bare].problem(format!(
                "`{text}` has no unit, and other times here have one"
            ));
            problems.add(problem.help(format!("write `{text} ms`, `{text} s` or `{text} min`")));
            return None;
        }
        if let Some(problem) = twelve_hour_clock(nodes) {
            problems.add(problem);
            return None;
        }
        Some((
            readings
                .iter()
                .map(|reading| reading.amount(notation))
                .collect(),
            notation,
        ))
    }

    /// Inside brackets YAML cuts at every comma. This puts `(1,1,0)`, `1,12,0` and `47,5` together again.
    pub(super) fn rejoin(&mut self, source: &str) {
        let between = |a: &Node, b: &Node| source.get(a.span.end()..b.span.start()).unwrap_or("");
        let continues = |head: &Node, tail: &Node, decimals: bool| {
            let (Kind::Text(start), Kind::Text(rest)) = (&head.kind, &tail.kind) else {
                return false;
            };
            let gap = between(head, tail);
            let open = start.rfind('(') > start.rfind(')') && gap.trim_end_matches(' ') == ",";
            let decimal = decimals && gap == "," && start.ends_with(|c: char| c.is_ascii_digit());
            (open || decimal)
                && start.len() < limits::TEXT_BYTES
                && rest.starts_with(|c: char| c.is_ascii_digit())
        };
        let join = |head: &mut Node, tail: &Node, decimals: bool| {
            let joins = continues(head, tail, decimals);
            if joins {
                head.span = head.span.to(tail.span);
                head.kind = Kind::Text(printable_slice(source, head.span));
            }
            joins
        };
        match &mut self.kind {
            Kind::List(items) => {
                items.iter_mut().for_each(|item| item.rejoin(source));
                items.dedup_by(|tail, head| join(head, tail, false));
            }
            Kind::Map(entries) => {
                entries
                    .iter_mut()
                    .for_each(|(_, value)| value.rejoin(source));
                entries.dedup_by(|(tail, value), (_, head)| {
                    matches!(value.kind, Kind::Empty) && join(head, tail, true)
                });
            }
            Kind::Empty | Kind::Text(_) => {}
        }
    }
}

/// 1:05 beside 12:55 is far more likely ten minutes later than twelve hours earlier.
fn twelve_hour_clock(times: &[&Node]) -> Option<Problem> {
    let starting = |hours: [&str; 2]| {
        times.iter().find_map(|node| {
            let text = node.text().ok()?;
            let (hour, rest) = text.split_at(text.find([':', '.'])?);
            (hours.contains(&hour) && Reading::read(text).ok()?.notation.is_time_of_day())
                .then_some((node, hour, rest))
        })
    };
    let (_, noon, minutes) = starting(["11", "12"])?;
    let (node, hour, rest) = starting(["1", "2"])?;
    let problem = node.problem(format!(
        "`{hour}{rest}` could be before or after `{noon}{minutes}`"
    ));
    let afternoon = if hour == "1" { 13 } else { 14 };
    Some(problem.help(format!(
        "use the 24-hour clock: `{afternoon}{rest}`, or `0{hour}{rest}` for the night"
    )))
}

fn printable_slice(source: &str, span: Span) -> Box<str> {
    crate::model::words::printable(source.get(span.start()..span.end()).unwrap_or("")).into()
}

/// Whether it starts and ends with a letter or digit, as most text does, and so has nothing to trim.
pub(super) fn has_bare_ends(text: &str) -> bool {
    let bytes = text.as_bytes();
    bytes.first().is_some_and(u8::is_ascii_alphanumeric)
        && bytes.last().is_some_and(u8::is_ascii_alphanumeric)
}

/// Text without the curly quotes round the whole of it, which YAML does not know as quotes.
fn unquoted(text: &str) -> &str {
    let inner = text
        .strip_prefix(['“', '‘'])
        .and_then(|rest| rest.strip_suffix(['”', '’']));
    inner
        .filter(|inner| !inner.contains(['“', '”', '‘']) || super::quotes::is_one_quotation(text))
        .unwrap_or(text)
}

pub(super) fn name(text: &str, span: Span) -> Result<Name, Problem> {
    if fold(text).is_empty() || text.contains('\n') {
        return Err(Problem::new(span, "a name is needed here, on one line"));
    }
    if text.chars().count() > limits::NAME_CHARS {
        return Err(Problem::new(
            span,
            format!("a name has at most {} characters", limits::NAME_CHARS),
        ));
    }
    Ok(text.into())
}
