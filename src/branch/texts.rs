//! Which sentences of a branch keep the text that a program logged.

use super::sentence;
use crate::model::Name;
use crate::trace::Solution;
use std::collections::HashMap;

/// The sentences of a lesson that has texts, each with its own.
#[derive(Default)]
pub struct Texts(Vec<(String, Option<Name>)>);

impl Texts {
    pub fn of(solution: &Solution) -> Self {
        if solution.history.texts.is_empty() {
            return Self::default();
        }
        Self(
            solution
                .lines()
                .map(|line| (sentence(&solution.lesson, line), line.text.clone()))
                .collect(),
        )
    }

    /// One for each sentence of a changed script. Sentences that read the same, such as a process's ticks, take
    /// their texts in order. Where there are more of them than before, the first after the change is the new one.
    pub fn along(&self, script: &[String]) -> Vec<Option<&Name>> {
        let same = self
            .0
            .iter()
            .zip(script)
            .take_while(|(old, new)| old.0 == **new)
            .count();
        let mut texts: HashMap<&str, Vec<Option<&Name>>> = HashMap::new();
        for (sentence, text) in &self.0[same..] {
            texts.entry(sentence).or_default().push(text.as_ref());
        }
        let mut places: HashMap<&str, Vec<usize>> = HashMap::new();
        for (at, sentence) in script.iter().enumerate().skip(same) {
            places.entry(sentence).or_default().push(at);
        }
        let mut kept: Vec<_> = self.0[..same]
            .iter()
            .map(|(_, text)| text.as_ref())
            .collect();
        kept.resize(script.len(), None);
        for (sentence, places) in places {
            let texts = texts.remove(sentence).unwrap_or_default();
            let added = places.len().saturating_sub(texts.len());
            for (&at, text) in places[added..].iter().zip(texts) {
                kept[at] = text;
            }
        }
        kept
    }
}
