//! Files as people save and type them give the result of a clean one.

use super::{assert_has, course, result, solve, trace};
use crate::algorithms;
use crate::lesson::Source;
use serde_json::json;

#[test]
fn every_lesson_survives_every_way_of_saving_it() {
    let utf_16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for (id, clean) in course() {
        let text = clean.solution.source.text();
        let forms = [
            format!("\u{feff}{text}").into_bytes(),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', "  \n\n").into_bytes(),
            text.replace("  ", "\t").into_bytes(),
            text.replace(' ', "\u{a0}").into_bytes(),
            text.replace("->", "→").replace(": -", ": −").into_bytes(),
            text.replace("  - ", "  – ").into_bytes(),
            utf_16(&format!("\u{feff}{text}"), u16::to_le_bytes),
            utf_16(&format!("\u{feff}{text}"), u16::to_be_bytes),
            utf_16(text, u16::to_le_bytes),
            format!("```yaml\n{text}```\n").into_bytes(),
        ];
        for (form, bytes) in forms.iter().enumerate() {
            let read = algorithms::trace(&Source::from_reader(id, &bytes[..]).unwrap());
            let read = read.unwrap_or_else(|rejected| panic!("form {form}: {rejected}"));
            assert_eq!(result(&read), result(&clean), "{id}, form {form}");
            assert!(
                read.solution.marks.differences.is_empty(),
                "{id}, form {form}"
            );
        }
    }
}

#[test]
fn windows_1252_keeps_its_letters_and_quotes() {
    let source = Source::from_reader(
        "a",
        &b"title: \x93A: b\x94\nalgorithm: lamport\nscript: [Zo\xeb ticks]"[..],
    );
    let solution = algorithms::solve(&source.unwrap()).unwrap();
    assert_eq!(
        (solution.title(), solution.lesson.name(Default::default())),
        ("A: b", "Zoë")
    );
}

#[test]
fn sentences_and_keys_may_be_typed_loosely() {
    let pairs = [
        (
            "algorithm: causal-broadcast\nprocesses: [P1, P2]\nscript: [P1 broadcasts a, P2 receives a]",
            "Algorithm: Causal_Broadcast\nPROCESSES: 2\nScript:\n- p1   Broadcast a.\n- p 2 recv “a” from P1",
        ),
        (
            "algorithm: vector\nprocesses: [P1, P2, P3]\nscript: [P1 sends m to P2 and P3, P3 receives m]",
            "algorithm: Vector Clocks\nscript:\n- P1 send message m to P2, P3\n- P3 receive M",
        ),
        (
            "algorithm: termination\nscript: [P1 sends m to P2, P2 receives m as x, P2 ticks, P2 idles]",
            "algorithm: huang\nscript: [P1 sends m to P2, m from P1 arrives at P2 as x, P2 local event, P2 becomes idle]",
        ),
        (
            "algorithm: cristian\nexchanges: [[1, 8, 9.5, 6]]",
            "algorithm: Christian’s algorithm\nexchanges: [1, 8, \"9,5\", +6]",
        ),
        (
            "algorithm: berkeley\nprocesses: {A: 47.5, B: -2}\nmaster: A\nround_trips: {B: 1.5}",
            "algorithm: Ｂerkley.\nprocesses: {A: 47,5, B: −2}\nMaster: a\nround trips:\n  b: 1,5",
        ),
        (
            "algorithm: chandy-lamport\nprocesses: {A: 90, B: 0}\nchannels: [A->B]\n\
             script: [A sends 50 to B, A starts snapshot, everything arrives]",
            "algorithm: Chandy Lamport\nprocesses: {A: $90, B: 0}\nchannels: [a -> b]\n\
             script: [A sends $50 to B, A starts a snapshot., B receives $50.00 from A, Everything arrives.]",
        ),
    ];
    for (clean, typed) in pairs {
        assert_eq!(solve(typed), solve(clean), "{typed}");
    }
}

#[test]
fn a_vector_may_be_written_in_any_usual_form() {
    for form in [
        "010",
        "\"010\"",
        "(0,1,0)",
        "(0, 1, 0)",
        "[0, 1, 0]",
        "0 1 0",
    ] {
        for (event, differences) in [("e21", 0), ("e11", 1)] {
            let script = "algorithm: vector\nprocesses: 3\nscript: [P1 ticks, P2 ticks]";
            let marks = trace(&format!(
                "{script}\nexpect: {{events: {{{event}: {form}}}}}"
            ))
            .solution
            .marks;
            assert_eq!(
                (marks.compared, marks.differences.len()),
                (1, differences),
                "{form}"
            );
        }
    }
}

#[test]
fn names_that_yaml_would_take_for_something_else_stay_names() {
    let result = solve(
        "algorithm: bss\nprocesses: [1, no, Zoë, 节点]\nscript: [1 broadcasts 007, everything arrives]",
    );
    assert_eq!(
        result["delivered"],
        json!({"1": [], "no": ["007"], "Zoë": ["007"], "节点": ["007"]})
    );
}

#[test]
fn without_processes_the_order_taken_is_stated() {
    let trace = trace("algorithm: vector\nscript: [P10 sends m to P2, P1 ticks]");
    assert_has(&trace.lesson().remarks[0], "P1, P2, P10");
    assert_eq!(result(&trace)["events"]["e31"], json!([0, 0, 1]));
}

#[test]
fn a_round_trip_with_a_unit_may_stand_beside_times_of_day() {
    let result = solve(
        "algorithm: berkeley\nprocesses: {A: 10:54:23.674, B: 10:54:23.684}\nmaster: A\nround_trips: {B: 20 ms}",
    );
    assert_eq!(
        [&result["estimates"]["B"], &result["average"]],
        ["10:54:23.694", "10:54:23.684"]
    );
}

#[test]
fn a_message_that_carries_no_money_beside_balances_is_pointed_out() {
    let trace = trace("algorithm: snapshot\nprocesses: {A: 50, B: 0}\nscript: [A sends Rs20 to B]");
    assert_has(&trace.lesson().remarks[0], "Rs20");
}
