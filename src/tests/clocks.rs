//! Logical clocks against happened-before.

use super::oracle::{Reach, Run};
use super::{assert_has, refusal, solve, steps, trace};
use crate::model::EventId;
use crate::study::marking::{Outcome, mark};
use serde_json::json;

fn runs() -> impl Iterator<Item = Run> {
    (0..150).map(|seed| Run::random(seed, Reach::Some))
}

fn pairs(run: &Run) -> impl Iterator<Item = (usize, usize)> + use<> {
    let count = run.events.len();
    (0..count).flat_map(move |a| (0..count).map(move |b| (a, b)))
}

#[test]
fn every_clock_relates_events_as_reachability_does() {
    for run in runs().take(40) {
        let key = |(a, b)| format!("{} vs {}", run.name(a), run.name(b));
        let asked: Vec<_> = pairs(&run).take(900).collect();
        let compare = json!(asked.iter().copied().map(key).collect::<Vec<_>>());
        for algorithm in ["lamport", "vector", "matrix"] {
            let result = solve(&format!("{}compare: {compare}", run.lesson(algorithm)));
            for &(a, b) in &asked {
                let truth = match (run.precedes(a, b), run.precedes(b, a)) {
                    (true, _) => "before",
                    (_, true) => "after",
                    _ if a == b => "equal",
                    _ => "concurrent",
                };
                assert_eq!(
                    result["relations"][key((a, b))],
                    truth,
                    "{}",
                    run.lesson(algorithm)
                );
            }
        }
    }
}

#[test]
fn the_chain_shown_is_a_real_path_and_exists_exactly_when_one_does() {
    for run in runs().take(40) {
        let trace = trace(&run.lesson("lamport"));
        let on_one_timeline = |a: usize, b: usize| run.events[a].0 == run.events[b].0 && a <= b;
        for (a, b) in pairs(&run) {
            let chain = trace.history().chain(EventId::new(a), EventId::new(b));
            assert_eq!(chain.is_some(), run.precedes(a, b));
            let Some(hops) = chain else { continue };
            let end = hops.into_iter().fold(a, |here, (arrow, head)| {
                let arrow = trace.history().arrow(arrow);
                assert!(on_one_timeline(here, arrow.tail.index()) && arrow.head == Some(head));
                head.index()
            });
            assert!(on_one_timeline(end, b));
        }
    }
}

#[test]
fn a_name_with_two_digits_has_a_dot() {
    let result = solve(&format!(
        "algorithm: lamport\nprocesses: 10\nscript:\n{}- P10 ticks",
        "- P3 ticks\n".repeat(12)
    ));
    assert_eq!(
        [
            &result["events"]["e39"],
            &result["events"]["e3.12"],
            &result["events"]["e10.1"]
        ],
        [9, 12, 1]
    );
}

#[test]
fn counters_may_start_where_a_problem_says() {
    let run = "processes: {A: 7, B: 2, C: 9}\nscript: [A sends m to B and C, everything arrives]";
    assert_eq!(
        solve(&format!("algorithm: lamport\n{run}"))["events"],
        json!({"e11": 8, "e21": 9, "e31": 10})
    );
    assert_eq!(
        solve(&format!("algorithm: total-order\n{run}"))["timestamps"]["m"],
        "10.3"
    );
}

#[test]
fn every_clock_finds_the_past_and_the_future_that_a_search_does() {
    for run in runs().take(40) {
        let by_timeline: Vec<usize> = (0..run.size)
            .flat_map(|process| run.timeline(process))
            .collect();
        for algorithm in ["lamport", "vector", "matrix"] {
            let result = solve(&format!("{}compare: [all vs all]", run.lesson(algorithm)));
            for x in 0..run.events.len() {
                let those = |sides: (bool, bool)| {
                    let fits =
                        |&&e: &&usize| e != x && (run.precedes(e, x), run.precedes(x, e)) == sides;
                    json!(
                        by_timeline
                            .iter()
                            .filter(fits)
                            .map(|&e| run.name(e))
                            .collect::<Vec<_>>()
                    )
                };
                assert_eq!(result["past"][run.name(x)], those((true, false)));
                assert_eq!(result["future"][run.name(x)], those((false, true)));
                assert_eq!(result["concurrent"][run.name(x)], those((false, false)));
            }
        }
    }
}

#[test]
fn a_set_of_events_is_right_in_any_order_and_only_when_whole() {
    let head =
        "algorithm: vector\nscript: [A ticks as a, A ticks as b, B ticks as c]\ncompare: c vs all";
    let question = steps(&trace(head))
        .into_iter()
        .filter_map(|step| step.question)
        .next_back()
        .unwrap();
    for (answer, is_right) in [
        ("[b, a]", true),
        ("b a", true),
        ("[a]", false),
        ("[a, a]", false),
        ("[a, b, c]", false),
        ("[]", false),
    ] {
        let marked = trace(&format!(
            "{head}\nexpect:\n  past: {{c: []}}\n  concurrent:\n    c: {answer}"
        ));
        assert_eq!(
            marked.solution.marks.differences.is_empty(),
            is_right,
            "{answer}"
        );
        assert_eq!(
            mark(&question, answer) == Some(Outcome::Right),
            is_right,
            "{answer}"
        );
    }
}

#[test]
fn an_event_named_all_is_that_event_and_too_long_an_answer_is_refused() {
    let result =
        solve("algorithm: lamport\nscript: [A ticks as all, A ticks]\ncompare: e12 vs all");
    assert_eq!(
        (&result["relations"]["e12 vs all"], result.get("past")),
        (&json!("after"), None)
    );
    let long = format!(
        "algorithm: lamport\ncompare: all vs all\nscript:\n{}",
        "- A ticks\n".repeat(1001)
    );
    assert_has(&refusal(long), "compare fewer events");
}
