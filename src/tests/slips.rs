//! Hands in a whole problem, for the tests of what one slip costs.

use super::trace;
use crate::study::attempt::Attempt;
use crate::study::examiner::Verdict;
use std::rc::Rc;

/// The paths of the parts that lose their marks, and how many earn theirs only by following from those.
pub fn lost(lesson: &str, answer: impl Fn(&str) -> String) -> (Vec<String>, usize) {
    let mut attempt = Attempt::new(Rc::new(trace(lesson)));
    let paths: Vec<String> = attempt
        .whole
        .parts()
        .map(|part| part.path.to_string())
        .collect();
    attempt.answers = paths.iter().map(|path| answer(path)).collect();
    let marked = attempt.mark();
    let lost = paths
        .into_iter()
        .zip(&marked)
        .filter(|(_, part)| !part.earns())
        .map(|(path, _)| path);
    (
        lost.collect(),
        marked
            .iter()
            .filter(|part| part.verdict == Verdict::Followed)
            .count(),
    )
}

/// `answers` are in the order of the parts, with commas between them.
pub fn assert_costs_one_mark(lesson: &str, answers: &str, slip: &str, followed: usize) {
    let whole = trace(lesson).solution.whole();
    let answers: Vec<&str> = answers.split(", ").collect();
    assert_eq!(whole.parts().count(), answers.len());
    let at = |path: &str| {
        whole
            .parts()
            .position(|part| part.path.to_string() == path)
            .unwrap()
    };
    assert_eq!(
        lost(lesson, |path| answers[at(path)].into()),
        (vec![slip.into()], followed)
    );
}
