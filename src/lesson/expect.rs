//! Marks a lesson's `expect` against the result.

use super::{Kind, Node, Problem, Problems, Span};
use crate::model::words::{fold, joined};
use crate::model::{Name, Value};
use std::collections::HashMap;

/// One expected value that the algorithm does not give.
#[derive(Debug)]
pub struct Difference {
    /// Its place in the result, as in `events.e31`.
    pub path: String,
    pub span: Span,
    pub expected: String,
    pub actual: Value,
}

#[derive(Debug, Default)]
pub struct Marks {
    pub compared: usize,
    pub differences: Vec<Difference>,
}

/// `alias` gives the name under which the result lists an event that `as` renamed.
pub fn mark(
    expect: &Node,
    result: &Value,
    alias: &dyn Fn(&str) -> Option<Name>,
    problems: &mut Problems,
) -> Marks {
    let mut marker = Marker { marks: Marks::default(), alias, problems };
    marker.part(expect, result, "");
    marker.marks
}

struct Marker<'a> {
    marks: Marks,
    alias: &'a dyn Fn(&str) -> Option<Name>,
    problems: &'a mut Problems,
}

impl Marker<'_> {
    fn part(&mut self, expected: &Node, actual: &Value, path: &str) {
        let below = |key: &str| if path.is_empty() { key.to_owned() } else { format!("{path}.{key}") };
        match (&expected.kind, actual) {
            (_, Value::Map(fields)) => self.fields(expected, fields, path, &below),
            (Kind::List(items), Value::List(records))
                if matches!(records.first(), Some(Value::Map(_))) && items.len() == records.len() =>
            {
                for (index, (item, record)) in items.iter().zip(records).enumerate() {
                    self.part(item, record, &below(&(index + 1).to_string()));
                }
            }
            _ => {
                self.marks.compared += 1;
                match agrees(expected, actual) {
                    Some(true) => {}
                    Some(false) => self.marks.differences.push(Difference {
                        path: path.into(),
                        span: expected.span,
                        expected: shown(expected),
                        actual: actual.clone(),
                    }),
                    None => self.problems.add(unreadable(expected, actual, path)),
                }
            }
        }
    }

    fn fields(
        &mut self,
        expected: &Node,
        fields: &[(Name, Value)],
        path: &str,
        below: &dyn Fn(&str) -> String,
    ) {
        let exact: HashMap<&str, &(Name, Value)> = fields.iter().map(|field| (&*field.0, field)).collect();
        let loose: HashMap<String, &(Name, Value)> =
            fields.iter().map(|field| (fold(&field.0), field)).collect();
        // Events named `a` and `A` are two events, so only the same spelling is a repeat.
        for (key, value) in expected.entries_by(str::to_owned, self.problems) {
            let name = key.text().unwrap_or_default();
            let found = exact.get(name).or_else(|| loose.get(&fold(name)));
            match found.or_else(|| exact.get(&*(self.alias)(name)?)) {
                _ if self.problems.is_full() => return,
                Some((name, actual)) => self.part(value, actual, &below(name)),
                None => {
                    let place = if path.is_empty() { "the result".into() } else { format!("`{path}`") };
                    let problem = key.problem(format!("there is no `{name}` in {place}"));
                    self.problems.add(problem.suggest(name, fields.iter().map(|field| &*field.0)));
                }
            }
        }
    }
}

fn unreadable(expected: &Node, actual: &Value, path: &str) -> Problem {
    let kind = match actual {
        Value::Bool(_) => "`true` or `false`".into(),
        Value::Vector(vector) => format!("a vector of {} entries", vector.entries().len()),
        Value::Matrix(matrix) => format!("a matrix of {} rows", matrix.rows().len()),
        Value::List(_) => "a list".into(),
        Value::Name(_) => "a word".into(),
        _ => "a number".into(),
    };
    expected
        .problem(format!("`{}` cannot be read as `{path}`", shown(expected)))
        .help(format!("write {kind}"))
}

fn agrees(expected: &Node, actual: &Value) -> Option<bool> {
    let all = |items: &[Node], values: &[Value]| {
        Some(
            items.len() == values.len()
                && items.iter().zip(values).all(|(item, value)| agrees(item, value) == Some(true)),
        )
    };
    match (&expected.kind, actual) {
        (Kind::Empty, Value::Nothing | Value::List(_)) => actual.matches(""),
        (Kind::Empty, _) | (Kind::List(_), Value::Nothing) => Some(false),
        (Kind::Text(_), _) => actual.matches(expected.text().ok()?),
        (Kind::List(items), Value::List(values)) => all(items, values),
        (Kind::List(items), Value::Vector(vector)) => {
            all(items, &vector.entries().iter().map(|&entry| Value::Count(entry.into())).collect::<Vec<_>>())
        }
        (Kind::List(items), Value::Matrix(matrix)) => {
            all(items, &matrix.rows().iter().cloned().map(Value::Vector).collect::<Vec<_>>())
        }
        _ => None,
    }
}

fn shown(node: &Node) -> String {
    match &node.kind {
        Kind::Empty => "nothing".into(),
        Kind::Text(text) => text.to_string(),
        Kind::List(items) => format!("[{}]", joined(items.iter().map(shown), ", ")),
        Kind::Map(entries) => format!(
            "{{{}}}",
            joined(entries.iter().map(|(key, value)| format!("{}: {}", shown(key), shown(value))), ", ")
        ),
    }
}
