//! Other courses' notations and forms of problem, each against a definition or against the usual form.

use super::oracle::{Act, Reach, Run};
use super::{assert_has, refusal, solve, steps, trace};
use crate::study::generate::Dice;
use serde_json::{Value as Json, json};
use std::collections::BTreeSet;

fn all_words(lesson: &str) -> String {
    trace(lesson)
        .frames()
        .map(|frame| frame.words() + "\n")
        .collect()
}

const BROADCAST: &str = "algorithm: causal-broadcast\nprocesses: [P0, P1, P2]\nscript: [P0 broadcasts c, P2 receives c]\n";

#[test]
fn a_clock_is_labelled_by_its_process_and_event_names_are_explained() {
    let words = all_words(BROADCAST);
    ["c0[0]", "c2[0] = tm[0] − 1", "first event of P0 is e11"]
        .iter()
        .for_each(|part| assert_has(&words, part));
    assert!(!words.contains("c3"));
    assert_has(
        &all_words("algorithm: vector\nscript: [Ann ticks, Bob ticks]"),
        "V_Bob[Bob]",
    );
}

#[test]
fn a_notation_renames_the_symbols_but_not_a_message_and_counts_from_zero() {
    let lesson = format!("{BROADCAST}notation: {{clock: VC, stamp: ts, first: 0}}");
    let words = all_words(&lesson);
    ["VC2[0] = ts[0] − 1", "P0 broadcasts c"]
        .iter()
        .for_each(|part| assert_has(&words, part));
    assert!(!words.contains("tm") && !words.contains("c0"), "{words}");
    assert_eq!(
        solve(&lesson)["events"],
        json!({"e01": [1, 0, 0], "e21": [1, 0, 0]})
    );
    let total = "algorithm: total-order\nprocesses: [P0, P1]\nnotation: {first: 0}\nscript: [P1 sends a to P0, everything arrives]";
    assert_eq!(solve(total)["timestamps"]["a"], "1.0");
    assert_has(
        &refusal(format!("{BROADCAST}notation: {{clock: a b}}")),
        "cannot be a symbol",
    );
}

#[test]
fn a_channel_is_shown_by_its_name_and_keyed_by_its_ends() {
    let lesson = "algorithm: chandy-lamport\nprocesses: {A: 1, B: 2}\nchannels: {east: A->B, west: B->A}\nscript: [A starts snapshot, everything arrives]";
    assert_has(&all_words(lesson), "west (B→A)");
    assert_eq!(
        solve(lesson)["snapshots"]["s1"]["channels"],
        json!({"A->B": [], "B->A": []})
    );
}

/// Each own delivery is put at a random place after its send, and the verdicts are worked out pair by pair.
#[test]
fn own_deliveries_count_toward_each_order_as_its_definition_says() {
    for seed in 0..150 {
        let mut run = Run::random(seed, Reach::All);
        let mut dice = Dice::new(seed);
        for message in 0..run.destinations.len() {
            let send = run.send_of(message);
            let at = send + 1 + dice.below(run.events.len() - send);
            run.events
                .insert(at, (run.events[send].0, Act::Receive(message)));
        }
        let receives = run.receives();
        let pairs = receives
            .iter()
            .flat_map(|a| receives.iter().map(move |b| (a, b)));
        let orders: BTreeSet<_> = pairs
            .filter(|(a, b)| a.0 < b.0 && run.events[a.0].0 == run.events[b.0].0)
            .map(|(a, b)| (a.1, b.1))
            .collect();
        let inverted: Vec<_> = orders
            .iter()
            .map(|&(a, b)| [a, b].map(|message| run.send_of(message)))
            .filter(|&[a, b]| run.precedes(b, a))
            .collect();
        let result = solve(&run.lesson("message-order"));
        assert_eq!(result["causal"], inverted.is_empty(), "{seed}");
        assert_eq!(
            result["fifo"],
            inverted
                .iter()
                .all(|&[a, b]| run.events[a].0 != run.events[b].0),
            "{seed}"
        );
        assert_eq!(
            result["total"],
            orders.iter().all(|&(a, b)| !orders.contains(&(b, a))),
            "{seed}"
        );
        assert!(result["causal"] == true || result["synchronous"] == false);
    }
}

#[test]
fn a_verdict_that_depends_on_own_delivery_says_so() {
    let lesson = "algorithm: message-order\nscript: [A broadcasts x, B broadcasts y, A receives y, B receives x]\n";
    let at_send = format!("{lesson}options: {{own_delivery: at-send}}");
    for (lesson, total) in [(lesson, true), (&at_send, false)] {
        assert_eq!(solve(lesson)["total"], total);
        let dependent: Vec<_> = steps(&trace(lesson))
            .into_iter()
            .filter(|step| step.reason.contains("depends on the convention"))
            .map(|step| step.decides)
            .collect();
        assert_eq!(dependent, [["total"]]);
    }
}

#[test]
fn the_gap_is_delta_at_the_first_synchronisation() {
    for seed in 0..40 {
        let mut dice = Dice::new(seed);
        let clocks = format!(
            "algorithm: drift\nprocesses: {{A: {}, B: {}, C: 3}}\nrates: {{A: 1, B: 1.25, C: 0.75}}\n",
            dice.below(9),
            dice.below(9)
        );
        let first = &solve(&format!("{clocks}delta: 10"))["first_sync"];
        assert_eq!(
            solve(&format!("{clocks}until: {first}"))["gap"],
            10,
            "{clocks}"
        );
    }
    assert_eq!(
        solve("algorithm: drift\nrho: 3 s/day\nuntil: 2 days")["worst_gap"]
            .as_f64()
            .map(|days| (days * 86_400.0).round()),
        Some(12.0)
    );
    assert_has(
        &refusal("algorithm: drift\nrho: 0.1\ndelta: 2\nsync_error: 2"),
        "less than `delta`",
    );
}

#[test]
fn a_long_duration_is_shown_in_minutes_and_read_back() {
    let lesson = "algorithm: ntp\nexchanges: [[10:40:05, 10:00:01, 10:00:01, 10:40:07]]\nexpect: {offset: -40 min 5 s}";
    assert_has(&all_words(lesson), "-40 min 5 s");
    assert!(trace(lesson).solution.marks.differences.is_empty());
    assert_eq!(solve(lesson)["offset"], -2405);
}

#[test]
fn cristian_s_givens_may_repeat_each_other_if_they_agree() {
    let clocks = "algorithm: cristian\nprocesses: {C: 10, S: 50}\nlegs: [3, 1]\nprocessing: 2\n";
    assert_eq!(
        solve(clocks),
        solve(&format!("{clocks}exchanges: [[10, 53, 55, 16]]"))
    );
    assert_eq!(solve(clocks)["correction"], 41);
    assert_has(
        &refusal(format!("{clocks}exchanges: [[10, 54, 56, 16]]")),
        "this is 50, but by the other givens, the server's clock as the client asks is 51",
    );
    assert_has(
        &refusal("algorithm: cristian\nreplies: {sent: 1, received: 5, round_trip: 3, server: 9}"),
        "from `sent` to `received` is 4",
    );
}

#[test]
fn running_clocks_meet_the_clock_condition() {
    for seed in 0..60 {
        let run = Run::random(seed, Reach::Some);
        let lesson = run.lesson("lamport");
        let (head, script) = lesson.split_once("script: ").unwrap();
        let script: Vec<String> = serde_json::from_str(script).unwrap();
        let timed: Vec<_> = script
            .iter()
            .enumerate()
            .map(|(at, line)| format!("{line} at {at}"))
            .collect();
        let rates: Vec<_> = (1..=run.size)
            .map(|number| format!("P{number}: {number}.5"))
            .collect();
        let result = solve(&format!(
            "{head}rates: {{{}}}\nscript: {}",
            rates.join(", "),
            json!(timed)
        ));
        let time = |event| result["events"][run.name(event)].as_f64().unwrap();
        assert!(
            (0..run.events.len()).all(|event| run
                .past(event)
                .iter()
                .all(|&cause| time(cause) < time(event))),
            "{seed}"
        );
    }
    let head = "algorithm: lamport\nrates: {A: 1, B: 2}\nscript:";
    assert_has(
        &refusal(format!("{head} [A sends m to B at 4, B receives m at 3]")),
        "not sent until 4",
    );
    assert_has(
        &refusal(format!("{head} [A ticks at 4, A ticks at 4]")),
        "rising times",
    );
    assert_has(
        &refusal("algorithm: lamport\nscript: [A ticks at 4]"),
        "needs `rates`",
    );
}

#[test]
fn vectors_that_skip_receives_count_the_other_events_and_compare_by_chains() {
    for seed in 0..60 {
        let run = Run::random(seed, Reach::Some);
        let last = run.events.len() - 1;
        let result = solve(&format!(
            "{}options: {{tick_on_receive: false}}\ncompare: [{} vs all]",
            run.lesson("vector"),
            run.name(last)
        ));
        let counted: Vec<_> = run
            .past(last)
            .into_iter()
            .chain([last])
            .filter(|&event| !matches!(run.events[event].1, Act::Receive(_)))
            .collect();
        let vector: Vec<_> = (0..run.size)
            .map(|process| {
                counted
                    .iter()
                    .filter(|&&event| run.events[event].0 == process)
                    .count()
            })
            .collect();
        assert_eq!(result["events"][run.name(last)], json!(vector));
        assert_eq!(
            result["past"][run.name(last)].as_array().unwrap().len(),
            run.past(last).len()
        );
    }
}

#[test]
fn sending_only_changes_gives_the_usual_clocks_and_needs_fifo() {
    for seed in 0..120 {
        let run = Run::random(seed, Reach::Some);
        let lesson = format!("{}options: {{carry: changes}}", run.lesson("vector"));
        if solve(&run.lesson("message-order"))["fifo"] == true {
            assert_eq!(
                solve(&lesson)["events"],
                solve(&run.lesson("vector"))["events"]
            );
        } else {
            assert_has(&refusal(lesson), "is FIFO");
        }
    }
}

#[test]
fn a_run_is_found_from_its_vectors_but_for_messages_that_bring_no_news() {
    for seed in 0..120 {
        let run = Run::random(seed, Reach::Some);
        let vectors = |process| {
            json!(
                run.timeline(process)
                    .into_iter()
                    .map(|event| run.vector_time(event))
                    .collect::<Vec<_>>()
            )
        };
        let clocks: String = (0..run.size)
            .map(|process| format!("  P{}: {}\n", process + 1, vectors(process)))
            .collect();
        let is_news = |&(receive, message): &(usize, usize)| {
            run.timeline(run.events[receive].0)
                .iter()
                .all(|&own| own >= receive || !run.precedes(run.send_of(message), own))
        };
        let sent: BTreeSet<_> = run
            .receives()
            .into_iter()
            .filter(is_news)
            .map(|(receive, message)| {
                format!("{}->{}", run.name(run.send_of(message)), run.name(receive))
            })
            .collect();
        let found: Json =
            solve(&format!("algorithm: vector\nclocks:\n{clocks}"))["messages"].clone();
        assert_eq!(
            serde_json::from_value::<BTreeSet<String>>(found).unwrap(),
            sent,
            "{seed}"
        );
    }
    assert_has(
        &refusal("algorithm: vector\nclocks: {A: [[1, 1]], B: [[1, 1]]}"),
        "no message explains",
    );
    assert_has(
        &refusal("algorithm: vector\nclocks: {A: [[1, 2]], B: [[0, 1]]}"),
        "does not list",
    );
}

#[test]
fn a_cut_at_a_lamport_time_is_consistent() {
    for seed in 0..60 {
        let lesson = format!(
            "{}cuts: {{a: time 2, b: time 3.5, c: time 6}}",
            Run::random(seed, Reach::One).lesson("cuts")
        );
        assert_eq!(solve(&lesson)["orphans"], json!([]));
    }
}

#[test]
fn events_and_comparisons_may_be_written_as_papers_write_them() {
    let result = solve(
        "algorithm: vector\ntimelines: {A: [send(m), ticks], B: [receive(m)]}\ncompare:\n - send(m), rec(m)\n - e12 || e21\n - e21 -> e11",
    );
    assert_eq!(
        result["relations"],
        json!({"send(m) vs rec(m)": "before", "e12 vs e21": "concurrent", "e21 vs e11": "after"})
    );
    assert_has(
        &refusal("algorithm: vector\ntimelines: {A: [send(m)], B: [ticks], C: [ticks]}"),
        "destination is not known",
    );
}
