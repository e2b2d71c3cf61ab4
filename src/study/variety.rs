//! Keeps a problem's answers varied, so that guessing the usual one does not pay.

use super::attempt::Attempt;
use super::drill::Item;
use super::generate::Dice;
use super::marking;
use crate::model::Value;
use crate::trace::Question;
use std::collections::{HashMap, HashSet};

/// Whether one might give the answer without reading the question.
fn is_guessable(question: &Question) -> bool {
    match &question.answer {
        Value::Nothing | Value::Absent | Value::Count(0 | 1) => true,
        Value::List(items) | Value::Set(items) => items.is_empty(),
        _ => !marking::keyed_choices(question).is_empty(),
    }
}

/// Of the questions on one skill that have the same guessable answer, one is kept. So every skill is still asked.
pub fn varied(mut items: Vec<Item>, dice: &mut Dice) -> Vec<Item> {
    let mut seen = HashSet::new();
    dice.shuffle(&mut items);
    items.retain(|Item { question, .. }| {
        !is_guessable(question) || seen.insert((question.skill.id, question.answer.to_string()))
    });
    items.sort_by_key(|item| item.step);
    items
}

/// The share of a problem's parts that the luckiest guess for each kind of answer would get right.
pub fn guessed_share(problem: &Attempt) -> f64 {
    let mut kinds: HashMap<String, HashMap<String, u32>> = HashMap::new();
    for question in problem.mark().iter().map(|part| &part.right) {
        if is_guessable(question) {
            *kinds
                .entry(marking::form(question))
                .or_default()
                .entry(question.answer.to_string())
                .or_default() += 1;
        } else if matches!(question.answer, Value::Count(_)) {
            // One count is always taken as guessed, or "which exchange?" would never be set with the answer 1.
            kinds.entry(marking::form(question)).or_default();
        }
    }
    let guessed: u32 = kinds
        .values()
        .map(|answers| answers.values().max().unwrap_or(&1))
        .sum();
    f64::from(guessed) / problem.answers.len().max(1) as f64
}
