//! Which sentences of a branch keep the text that a program logged.

use super::sentence;
use crate::model::Name;
use crate::trace::Solution;
use std::collections::{HashMap, VecDeque};

/// The sentences of a lesson that has texts, each with its own.
#[derive(Default)]
pub struct Texts(Vec<(String, Option<Name>)>);

impl Texts {
    pub fn of(solution: &Solution) -> Self {
        if solution.history.texts.is_empty() {
            return Self::default();
        }
        Self(solution.lines().map(|line| (sentence(&solution.lesson, line), line.text.clone())).collect())
    }

    /// One for each sentence of a changed script. Sentences that read the same, such as a process's ticks, take
    /// their texts in order.
    pub fn along(&self, script: &[String]) -> Vec<Option<&Name>> {
        let mut unused: HashMap<&str, VecDeque<Option<&Name>>> = HashMap::new();
        for (sentence, text) in &self.0 {
            unused.entry(sentence).or_default().push_back(text.as_ref());
        }
        script.iter().map(|sentence| unused.get_mut(sentence.as_str())?.pop_front()?).collect()
    }
}
