//! Homework whose answer is a run: it earns its mark if the run meets the problem's goal.

use super::{Answer, Marked, Refusal};
use crate::algorithms;
use crate::lesson::{Node, Source};
use crate::study::examiner::Verdict;
use crate::trace::Solution;

const RUN_KEYS: [&str; 3] = ["script", "timelines", "messages"];
/// These speak of the problem's own run, if it has one.
const OWN_RUN_KEYS: [&str; 3] = ["expect", "notes", "speaker"];

/// Only the run is taken from the submission. So a student cannot change the goal, the algorithm or its options.
pub fn mark(problem: &Solution, submission: &Node) -> Result<Marked, Refusal> {
    let mut root = problem.lesson.root.clone();
    root.set(
        "processes",
        problem
            .lesson
            .root
            .get("processes")
            .cloned()
            .or_else(|| Some(Node::list(problem.lesson.names.iter().map(Node::scalar)))),
    );
    for key in RUN_KEYS {
        root.set(key, submission.get(key).cloned());
    }
    for key in OWN_RUN_KEYS {
        root.set(key, None);
    }
    if RUN_KEYS.iter().all(|key| root.get(key).is_none()) {
        let answer = Answer {
            written: String::new(),
            verdict: Verdict::Blank,
            earns: false,
        };
        return Ok(Marked {
            answers: vec![answer],
            notes: vec!["it has no `script`".into()],
        });
    }
    let run = algorithms::solve(&Source::new("", &root.to_yaml())).map_err(|rejected| {
        Refusal::RunFails(
            rejected
                .problems
                .first()
                .map(super::in_one_line)
                .unwrap_or_default(),
        )
    })?;
    let earns = run.meets_goal();
    let unmet = run.goal.iter().filter(|condition| !condition.is_met);
    let answer = Answer {
        written: if earns { MET } else { "not met" }.into(),
        verdict: if earns {
            Verdict::Right
        } else {
            Verdict::Wrong(Vec::new())
        },
        earns,
    };
    Ok(Marked {
        answers: vec![answer],
        notes: unmet.map(|condition| condition.miss()).collect(),
    })
}

pub const MET: &str = "met";
