//! What if, broken rules, and trying every order.

use super::{assert_has, course, result, shipped, solve, steps, trace};
use crate::branch::explore::{Explorer, Findings};
use crate::branch::limits::MOST_STATES;
use crate::branch::{self, Draft, moves};
use crate::model::StepId;
use crate::trace::Trace;
use serde_json::json;

pub fn explored(trace: &Trace, bound: usize) -> Explorer {
    let mut explorer = Explorer::new(&trace.solution, bound);
    while !explorer.is_done() {
        explorer.work(1000);
    }
    explorer
}

fn findings(lesson: &str) -> Findings {
    explored(&trace(lesson), MOST_STATES).findings
}

pub fn breaking(id: &str, name: &str) -> Trace {
    let original = shipped(id);
    let rule = *original
        .lesson()
        .grammar
        .breaks
        .iter()
        .find(|rule| rule.name == name)
        .unwrap();
    let script = branch::split(&original, StepId::default()).1;
    Draft::from_trace(&original)
        .breaking(Some(rule))
        .play(&script, 0)
        .unwrap()
}

#[test]
fn every_lesson_rewritten_as_a_branch_gives_the_same_result() {
    for (id, original) in course() {
        let script = branch::split(&original, StepId::default()).1;
        let branch = Draft::from_trace(&original)
            .play(&script, script.len())
            .unwrap();
        assert_eq!(
            solve(branch.solution.source.text()),
            result(&original),
            "{id}"
        );
    }
}

#[test]
fn at_any_step_the_past_is_kept_and_every_move_offered_can_be_made() {
    for (id, original) in course().filter(|lesson| lesson.1.lesson().grammar.scripted()) {
        let draft = Draft::from_trace(&original);
        for step in (0..=original.last().index()).step_by(5).map(StepId::new) {
            let script = branch::split(&original, step).0;
            let so_far = draft
                .play(&script, script.len())
                .unwrap_or_else(|error| panic!("{id}: {error}"));
            assert!(
                so_far.history().events.len() >= original.history().events_by(step),
                "{id}"
            );
            for next in moves::possible(&draft, &script, &so_far) {
                let longer = [&script[..], &[next]].concat();
                assert!(
                    draft.play(&longer, longer.len()).is_ok(),
                    "{id}: {longer:?}"
                );
            }
        }
    }
}

#[test]
fn a_changed_number_is_worked_through() {
    let draft = Draft::from_trace(&shipped("berkeley-1"));
    assert_eq!(
        result(&draft.with_number("processes B", "150").unwrap())["average"],
        113.5
    );
    assert!(draft.with_number("round_trips B", "-1").is_err());
}

#[test]
fn orders_are_counted_as_by_hand() {
    // Each of two receivers takes three messages in one of 3! orders.
    let three = findings(
        "algorithm: bss\nprocesses: 3\nscript: [P1 broadcasts a, P1 broadcasts b, P1 broadcasts c]",
    );
    assert_eq!(
        (three.orders, three.unsafe_orders, three.exhausted),
        (36, 0, true)
    );
    // Each of two processes sends before or after it receives, but not both after.
    assert_eq!(
        findings("algorithm: bss\nscript: [P1 broadcasts a, P2 broadcasts b]").orders,
        3
    );
    // Without Rule 1, only the order in which both receivers are in sequence is safe.
    let lesson = "algorithm: bss\nprocesses: 3\noptions: {break: rule-1}\nscript: [P1 broadcasts a, P1 broadcasts b]";
    assert_eq!(
        (findings(lesson).orders, findings(lesson).unsafe_orders),
        (4, 3)
    );
}

#[test]
fn no_order_of_an_unbroken_lesson_does_damage() {
    for (id, trace) in course().filter(|(_, trace)| trace.lesson().broken.is_none()) {
        let findings = explored(&trace, MOST_STATES).findings;
        assert!(
            findings.exhausted && findings.failure.is_none(),
            "{id}: {}",
            findings.report()
        );
    }
}

#[test]
fn each_broken_rule_has_a_shortest_failing_order_whose_damage_is_pointed_at() {
    for (id, rule, damage, moves) in [
        ("causal-broadcast-4", "rule-1", "out-of-order", 3),
        ("causal-broadcast-8", "rule-2", "out-of-order", 4),
        ("causal-broadcast-1", "tick-on-receive", "stuck", 4),
        ("causal-multicast-3", "skip-check", "out-of-order", 3),
        ("causal-matrix-2", "skip-check", "out-of-order", 5),
        ("total-order-3", "skip-check", "disagreement", 8),
        ("chandy-lamport-2", "record-late", "orphan", 4),
        ("chandy-lamport-2", "marker-late", "orphan", 4),
        ("chandy-lamport-2", "reorder", "orphan", 4),
    ] {
        let failing = explored(&breaking(id, rule), MOST_STATES)
            .found_lesson()
            .unwrap()
            .unwrap();
        let text = failing.solution.source.text();
        assert_eq!(
            (&result(&failing)["damage"][0], failing.lesson().lines.len()),
            (&json!(damage), moves),
            "{text}"
        );
        let audit = steps(&failing)
            .into_iter()
            .find(|step| step.title.ends_with(": damage"))
            .unwrap();
        assert!(!audit.spotlight.arrows.is_empty(), "{text}");
    }
}

#[test]
fn a_search_cut_short_never_says_safe() {
    let report = explored(&shipped("causal-broadcast-9"), 5)
        .findings
        .report();
    assert_has(&report, "Not exhausted");
    assert!(!report.contains("safe"));
}
