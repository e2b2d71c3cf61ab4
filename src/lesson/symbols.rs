//! `notation`: what a lesson calls its clocks and timestamps, and how it labels its processes in formulas.

use super::{Grammar, Lesson, Node, Problem, Problems};
use crate::model::{Name, ProcessId};
use std::collections::HashSet;
use std::rc::Rc;

/// The symbol for a message's timestamp, in all that clockstep words.
const STAMP: &str = "tm";
const LONGEST_SYMBOL: usize = 8;
/// A longer name would crowd a formula, so its process goes by its position.
const LONGEST_LABEL: usize = 6;

#[derive(Clone, Debug, Default)]
pub struct Symbols {
    clock: Option<Name>,
    stamp: Option<Name>,
    pub counts_from_zero: bool,
    /// What the algorithm's own wording calls its clock.
    usual_clock: &'static str,
    /// The lesson's own names, which are never renamed.
    names: Rc<HashSet<Name>>,
}

impl Symbols {
    pub fn read(notation: Option<&Node>, grammar: &Grammar, problems: &mut Problems) -> Self {
        let Some(notation) = notation else {
            return Self::default();
        };
        notation.only_keys(
            &["clock", "stamp", "first"],
            "a key of `notation`",
            problems,
        );
        Self {
            clock: notation
                .get("clock")
                .and_then(|node| problems.take(symbol(node))),
            stamp: notation
                .get("stamp")
                .and_then(|node| problems.take(symbol(node))),
            counts_from_zero: notation
                .get("first")
                .and_then(|node| problems.take(node.whole(0..=1)))
                == Some(0),
            usual_clock: grammar.clock,
            names: Rc::default(),
        }
    }

    /// The number of the first process.
    pub fn first(&self) -> usize {
        usize::from(!self.counts_from_zero)
    }

    pub fn renames(&self) -> bool {
        self.clock.is_some() || self.stamp.is_some()
    }

    /// For text that holds none of the lesson's names, such as the algorithm's rules.
    pub fn in_rule(&self, text: &str) -> String {
        Self {
            names: Rc::default(),
            ..self.clone()
        }
        .applied_to(text)
    }

    /// Puts the lesson's symbols in place of the usual ones.
    pub fn applied_to(&self, text: &str) -> String {
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let mut renamed = String::new();
        for piece in text.split_inclusive(|c| !is_in_word(c)) {
            let word = piece.trim_end_matches(|c| !is_in_word(c));
            let after = &piece[word.len()..];
            let is_own_name = self.names.contains(word) && !after.starts_with(['(', '[']);
            match self.renamed(word) {
                Some(symbol) if !is_own_name => renamed.push_str(&symbol),
                _ => renamed.push_str(word),
            }
            renamed.push_str(after);
        }
        renamed
    }

    /// A clock's symbol may have a subscript: `V2`, `Vj` or `V_Ann`.
    fn renamed(&self, word: &str) -> Option<String> {
        if word == STAMP {
            return self.stamp.as_deref().map(Into::into);
        }
        let subscript = word
            .strip_prefix(self.usual_clock)
            .filter(|_| !self.usual_clock.is_empty())?;
        let is_subscript = ["i", "j"].contains(&subscript)
            || subscript.starts_with('_')
            || subscript.bytes().all(|byte| byte.is_ascii_digit());
        is_subscript.then_some(format!("{}{subscript}", self.clock.as_ref()?))
    }
}

fn symbol(node: &Node) -> Result<Name, Problem> {
    let text = node.text()?;
    let is_word = text.starts_with(char::is_alphabetic)
        && text.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !is_word || text.chars().count() > LONGEST_SYMBOL {
        return Err(node
            .problem(format!("`{text}` cannot be a symbol"))
            .help(format!(
                "write one word of at most {LONGEST_SYMBOL} letters, such as `VC`"
            )));
    }
    Ok(text.into())
}

/// `P` and `2`, of `P2`.
fn stem_and_number(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

impl Lesson {
    /// Whether the processes are one word with different numbers, as are P0, P1 and P2.
    fn has_numbered_names(&self) -> bool {
        let stem = stem_and_number(&self.names[ProcessId::default()]).0;
        self.names
            .iter()
            .map(|name| stem_and_number(name))
            .all(|(own, number)| own == stem && !number.is_empty())
    }

    /// What stands for a process as an index: the number in its name, or its name, or else its position.
    pub fn label(&self, process: ProcessId) -> String {
        let is_short_word =
            |name: &Name| name.len() <= LONGEST_LABEL && name.chars().all(char::is_alphanumeric);
        if self.has_numbered_names() {
            stem_and_number(self.name(process)).1.into()
        } else if self.names.iter().all(is_short_word) && !self.symbols.counts_from_zero {
            self.name(process).into()
        } else {
            (process.index() + self.symbols.first()).to_string()
        }
    }

    /// A process's own clock, as in `V2` or `V_Ann`.
    pub fn clock_of(&self, process: ProcessId) -> String {
        let label = self.label(process);
        let joint = if label.starts_with(|c: char| c.is_ascii_digit()) {
            ""
        } else {
            "_"
        };
        format!("{}{joint}{label}", self.grammar.clock)
    }

    /// Keeps the lesson's names from being renamed, and explains event names that would mislead.
    pub(super) fn settle_symbols(&mut self) {
        if self.symbols.renames() {
            let messages = self.messages.iter().map(|message| &message.name);
            let events = self.lines.iter().filter_map(|line| line.alias.as_ref());
            self.symbols.names = Rc::new(
                self.names
                    .iter()
                    .chain(messages)
                    .chain(events)
                    .cloned()
                    .collect(),
            );
        }
        let first = &self.names[ProcessId::default()];
        let has_default_names = self.lines.iter().any(|line| line.alias.is_none());
        if has_default_names
            && self.has_numbered_names()
            && stem_and_number(first).1 == "0"
            && !self.symbols.counts_from_zero
        {
            self.remarks.push(format!("Event names count the processes from 1, so the first event of {first} is e11. With `notation: {{first: 0}}` it is e01."));
        }
    }
}
