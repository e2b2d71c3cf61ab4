//! Events that are written as `send(m)` and `rec(m)`, and the ways to write a comparison.

use super::sentence::{self, Predicate, Sentence};
use super::{Form, Grammar, Node, Problem, Problems};
use crate::model::words::fold;
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub struct Call<'a> {
    pub is_send: bool,
    pub message: &'a str,
}

impl<'a> Call<'a> {
    pub fn read(text: &'a str) -> Option<Self> {
        let (verb, message) = text.trim().strip_suffix(')')?.split_once('(')?;
        let is_send = match &*fold(verb) {
            "send" => true,
            "rec" | "recv" | "receive" => false,
            _ => return None,
        };
        Some(Self {
            is_send,
            message: message.trim(),
        })
        .filter(|call| !call.message.is_empty())
    }
}

/// Who receives each message, since `send(m)` does not say where it goes.
#[derive(Default)]
pub(super) struct Receivers<'a> {
    processes: Vec<&'a str>,
    by_message: HashMap<String, Vec<&'a str>>,
}

impl<'a> Receivers<'a> {
    pub fn read(timelines: &'a Node, grammar: &Grammar) -> Self {
        let entries = timelines.entries(&mut Problems::default());
        let items = |list: &'a Node| {
            list.items()
                .unwrap_or_default()
                .iter()
                .map(|item| item.get("do").unwrap_or(item))
        };
        let mut receivers = Self::default();
        if !entries
            .iter()
            .flat_map(|(_, list)| items(list))
            .any(|item| call(item).is_some())
        {
            return receivers;
        }
        for (key, list) in entries {
            let process = key.text().unwrap_or_default();
            receivers.processes.push(process);
            for message in items(list).filter_map(|item| received(item, grammar)) {
                receivers
                    .by_message
                    .entry(fold(message))
                    .or_default()
                    .push(process);
            }
        }
        receivers
    }

    /// `None` unless this item of `owner`'s timeline is a call.
    pub fn sentence(
        &self,
        node: &'a Node,
        owner: &Node,
        grammar: &Grammar,
    ) -> Option<Result<Sentence<'a>, Problem>> {
        let Call { is_send, message } = call(node)?;
        let predicate = if is_send {
            self.destinations(node, message, owner.text().ok()?, grammar)
                .map(|to| Predicate::Sends {
                    message,
                    to,
                    weight: None,
                })
        } else {
            Ok(Predicate::Receives {
                what: Some(message),
                from: None,
            })
        };
        let verb = node.text().ok()?;
        Some(predicate.map(|predicate| Sentence {
            subject: None,
            verb,
            predicate,
            alias: None,
            entering: None,
            at: None,
        }))
    }

    /// Empty for a broadcast.
    fn destinations(
        &self,
        node: &Node,
        message: &str,
        sender: &str,
        grammar: &Grammar,
    ) -> Result<Vec<&'a str>, Problem> {
        let receivers = self
            .by_message
            .get(&fold(message))
            .cloned()
            .unwrap_or_default();
        let others: Vec<&str> = self
            .processes
            .iter()
            .copied()
            .filter(|&process| process != sender)
            .collect();
        match (&receivers[..], &others[..]) {
            _ if !grammar.has(Form::Send) || receivers == self.processes => Ok(Vec::new()),
            ([], [_]) => Ok(others),
            ([], _) => Err(node
                .problem(format!(
                    "no timeline receives `{message}`, so its destination is not known"
                ))
                .help(format!("write `sends {message} to` and the process"))),
            _ => Ok(receivers),
        }
    }
}

pub(super) fn call(node: &Node) -> Option<Call<'_>> {
    Call::read(node.text().ok()?)
}

fn received<'a>(item: &'a Node, grammar: &Grammar) -> Option<&'a str> {
    if let Some(call) = call(item) {
        return (!call.is_send).then_some(call.message);
    }
    match sentence::parse(item, true, grammar, &[]).ok()?.predicate {
        Predicate::Receives { what, .. } => what,
        _ => None,
    }
}

/// The two sides of `a vs b`, `a || b`, `a -> b` or `a, b`, which all ask the same.
pub fn comparison_sides(text: &str) -> Option<[&str; 2]> {
    const SEPARATORS: [&str; 8] = [" vs ", " vs. ", " versus ", " v ", "||", "∥", "->", "→"];
    let lower = text.to_ascii_lowercase();
    let by_word = SEPARATORS
        .iter()
        .find_map(|word| lower.find(word).map(|at| (at, at + word.len())));
    let (end, start) = by_word.or_else(|| outer_comma(text).map(|at| (at, at + 1)))?;
    Some([
        text[..end].trim(),
        text[start..].trim().trim_end_matches(['.', '?']),
    ])
}

/// The first comma that is not inside a vector's brackets.
fn outer_comma(text: &str) -> Option<usize> {
    let mut depth = 0;
    text.find(|c| {
        depth += i32::from("([".contains(c)) - i32::from(")]".contains(c));
        c == ',' && depth == 0
    })
}
