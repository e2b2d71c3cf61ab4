//! A submission's `expect`, as the text that its writer would have typed into each blank on screen.

use super::{asked, excerpt};
use crate::lesson::expect::{self, Fields};
use crate::lesson::{Kind, Node, Source};
use crate::model::{Name, Value};
use crate::trace::{Path, Solution};
use std::collections::{HashMap, HashSet};

const MOST_NOTES: usize = 10;

/// The answers by their places, and notes on what was passed over.
pub fn read(
    solution: &Solution,
    asked: &HashSet<Path>,
    expect: &Node,
    source: &Source,
) -> (HashMap<Path, String>, Vec<String>) {
    let names: HashSet<&str> = solution.result().names().into_iter().collect();
    let mut reader = Reader {
        source,
        asked,
        headings: asked
            .iter()
            .flat_map(|path| (0..path.keys().len()).map(|end| &path.keys()[..end]))
            .collect(),
        alias: &solution.history.aliases(),
        is_name: &|text| names.contains(text),
        written: HashMap::new(),
        notes: Vec::new(),
    };
    reader.visit(expect, solution.result(), Path::default());
    (reader.written, reader.notes)
}

struct Reader<'a> {
    source: &'a Source,
    asked: &'a HashSet<Path>,
    /// The places with something asked under them.
    headings: HashSet<&'a [Name]>,
    alias: &'a dyn Fn(&str) -> Option<Name>,
    is_name: &'a dyn Fn(&str) -> bool,
    written: HashMap<Path, String>,
    notes: Vec<String>,
}

impl Reader<'_> {
    fn visit(&mut self, node: &Node, value: &Value, path: Path) {
        if self.asked.contains(&path) {
            let text = self.typed(node, value);
            self.write(node, path, text);
        } else if self.headings.contains(path.keys()) {
            self.heading(node, value, &path);
        }
    }

    fn heading(&mut self, node: &Node, value: &Value, path: &Path) {
        let place = if path.keys().is_empty() {
            "expect".into()
        } else {
            path.to_string()
        };
        match (&node.kind, value) {
            (Kind::Empty, _) => {}
            (Kind::Map(entries), Value::Map(fields)) => {
                let fields = Fields::new(fields);
                for (key, node) in entries {
                    match fields.find(key.text().unwrap_or_default(), self.alias) {
                        Some((name, value)) => self.visit(node, value, path.clone().then(name)),
                        None => {
                            let name = excerpt(&expect::shown(key));
                            self.note(key, format!("there is no `{name}` in `{place}`"));
                        }
                    }
                }
            }
            (Kind::List(items), Value::List(values)) => {
                for (index, (item, value)) in items.iter().zip(values).enumerate() {
                    self.visit(item, value, path.clone().then(index + 1));
                }
                if let Some(extra) = items.get(values.len()) {
                    self.note(extra, format!("`{place}` has too many entries"));
                }
            }
            // A record may be written on one line, as in `300 dollars and 0 pens`.
            _ if expect::says(node, value, self.is_name) => {
                for (path, value) in asked::all_under(value, path.clone()) {
                    if self.asked.contains(&path) {
                        self.write(node, path, value.to_string());
                    }
                }
            }
            _ => self.note(
                node,
                format!("`{place}` is not laid out as on the answer sheet"),
            ),
        }
    }

    /// YAML can say what one typed line cannot, so whatever `check` takes as right is put in its printed form.
    fn typed(&self, node: &Node, value: &Value) -> String {
        match (&node.kind, node.text()) {
            (Kind::Empty, _) if self.is_written_null(node) => "none".into(),
            (Kind::Empty, _) | (_, Ok("")) => String::new(),
            _ if expect::says(node, value, self.is_name) => value.to_string(),
            (_, Ok(text)) => text.into(),
            _ => expect::shown(node),
        }
    }

    /// To YAML, `null` and a blank are one. Either has the place of its key.
    fn is_written_null(&self, node: &Node) -> bool {
        let rest = self
            .source
            .text()
            .get(node.span.end()..)
            .unwrap_or_default();
        let value = rest
            .trim_start_matches(['"', '\'', ' '])
            .strip_prefix(':')
            .unwrap_or_default();
        ["null", "Null", "NULL", "~"]
            .iter()
            .any(|null| value.trim_start_matches(' ').starts_with(null))
    }

    /// Two different answers to one question are no answer.
    fn write(&mut self, node: &Node, path: Path, text: String) {
        match self.written.get(&path) {
            _ if text.is_empty() => {}
            Some(first) if *first != text => {
                self.note(node, format!("`{path}` has two answers, so neither counts"));
                self.written.insert(path, String::new());
            }
            _ => drop(self.written.insert(path, text)),
        }
    }

    fn note(&mut self, node: &Node, note: String) {
        if self.notes.len() < MOST_NOTES {
            self.notes
                .push(format!("line {}: {note}", self.source.line_of(node.span)));
        }
    }
}
