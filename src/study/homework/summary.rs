//! What cost a class its marks.

use super::{Blank, Homework, Submission};
use crate::study::examiner::Verdict;
use crate::trace::Mistake;
use std::cmp::Reverse;

pub struct QuestionCost<'a> {
    pub blank: &'a Blank,
    pub lost: usize,
    pub unanswered: usize,
}

pub struct MistakeCost {
    pub mistake: &'static Mistake,
    pub marks: usize,
    pub submissions: usize,
}

/// The dearest first, and none that cost nothing.
pub fn questions<'a>(homework: &'a Homework, class: &[Submission]) -> Vec<QuestionCost<'a>> {
    let cost = |(index, blank): (usize, _)| {
        let answers = class.iter().filter_map(|one| one.answers().get(index));
        QuestionCost {
            blank,
            lost: answers.clone().filter(|answer| !answer.earns).count(),
            unanswered: answers
                .filter(|answer| answer.verdict == Verdict::Blank)
                .count(),
        }
    };
    let mut costs: Vec<_> = homework
        .blanks
        .iter()
        .enumerate()
        .map(cost)
        .filter(|cost| cost.lost > 0)
        .collect();
    costs.sort_by_key(|cost| Reverse(cost.lost));
    costs
}

/// The dearest first. An answer that two misconceptions would give counts for both.
pub fn mistakes(class: &[Submission]) -> Vec<MistakeCost> {
    let mut costs: Vec<MistakeCost> = Vec::new();
    for submission in class {
        let mut made = Vec::new();
        for &mistake in submission
            .answers()
            .iter()
            .flat_map(|answer| answer.mistakes())
        {
            let at = costs
                .iter()
                .position(|cost| cost.mistake == mistake)
                .unwrap_or_else(|| {
                    costs.push(MistakeCost {
                        mistake,
                        marks: 0,
                        submissions: 0,
                    });
                    costs.len() - 1
                });
            costs[at].marks += 1;
            costs[at].submissions += usize::from(!made.contains(&at));
            made.push(at);
        }
    }
    costs.sort_by_key(|cost| Reverse(cost.marks));
    costs
}
