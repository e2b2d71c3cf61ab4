//! A lesson that cannot run is told where, why and what to do.

use super::{assert_has, refusal};
use crate::algorithms;
use crate::lesson::{Problem, Source, Span};
use crate::model::words::printable;

/// The line of each problem, and the text that it marks.
fn blamed(text: &str) -> Vec<(usize, String)> {
    let source = Source::new("test.yaml", text);
    let Err(rejected) = algorithms::solve(&source) else {
        panic!("accepted:\n{text}")
    };
    let place = |span: Span| {
        (
            source.line_of(span),
            source.text()[span.start()..span.end()].into(),
        )
    };
    rejected
        .problems
        .iter()
        .map(|problem| place(problem.span))
        .collect()
}

#[test]
fn an_error_shows_the_line_marks_the_word_and_suggests_the_fix() {
    let error = refusal(
        "algorithm: vector\nprocesses: [P1, P2]\nscript:\n  - P1 sends m to P2\n  - P2 recieves m\n",
    );
    let expected = [
        "error: `recieves` is not something a process does",
        " --> test.yaml:5:8",
        "  |",
        "5 |   - P2 recieves m",
        "  |        ^^^^^^^^",
        "  |",
        "  = help: did you mean `receives`?",
    ];
    assert_eq!(error, expected.join("\n"));
}

#[test]
fn on_any_line_an_error_is_short_printable_and_names_its_column() {
    for filler in [
        "a",
        " ",
        "节",
        "e\u{301}",
        "\u{202e}",
        "👩\u{200d}🔬",
        "a节 ",
    ] {
        for count in [0, 1, 30, 69, 70, 71, 140, 1000, 20_000] {
            let padding = filler.repeat(count);
            let source = Source::new("test.yaml", &format!("first\n{padding}word{padding}\nlast"));
            let start = source.text().find("word").unwrap();
            for length in [0, 4, source.text().len() - start] {
                let error =
                    Problem::new(Span::new(start, length), "wrong").render("error", &source);
                assert_has(
                    &error,
                    &format!("test.yaml:2:{}", padding.chars().count() + 1),
                );
                assert!(error.len() < 2000 && printable(&error) == error, "{error}");
            }
        }
    }
}

#[test]
fn each_fault_is_placed_and_named() {
    // The algorithm; the lines after `processes`; the line at fault; the cause.
    let faults = [
        ("bss", "script:\n- P2 receives a", 4, "nothing sends it"),
        (
            "bss",
            "script:\n- P1 broadcasts a\n- P2 receives a\n- P2 receives a",
            6,
            "twice",
        ),
        (
            "bss",
            "script:\n- P2 receives a\n- P1 broadcasts a",
            4,
            "before it is sent",
        ),
        (
            "bss",
            "script:\n- P1 broadcasts a\n- P1 receives a",
            5,
            "its own message",
        ),
        (
            "bss",
            "script:\n- P1 broadcasts a\n- P2 broadcasts a",
            5,
            "sent twice",
        ),
        (
            "bss",
            "script:\n- P4 broadcasts a",
            4,
            "there is no process `P4`",
        ),
        (
            "bss",
            "script:\n- P1 sends a to P2",
            4,
            "accepts `P1 broadcasts m`",
        ),
        (
            "bss",
            "script:\n- P1 broadcasts a and b",
            4,
            "more than one message",
        ),
        (
            "vector",
            "script:\n- P1 sends a to P2 and b to P3",
            4,
            "more than one message",
        ),
        (
            "vector",
            "script:\n- P1 sends a to P2 then sends b to P3",
            4,
            "a second event",
        ),
        (
            "vector",
            "script:\n- P1 sends a to P2\n- P2 receives a, ticks",
            5,
            "a second event",
        ),
        (
            "vector",
            "script:\n- P1 sends a to P2\n- a arrives at P2 as x and ticks",
            5,
            "a second event",
        ),
        (
            "vector",
            "timelines:\n  P1: [x, sends a to P2]",
            4,
            "`ticks as x`",
        ),
        (
            "snapshot",
            "script:\n- P1 sends Rs 20 to P2",
            4,
            "an amount alone",
        ),
        (
            "snapshot",
            "script:\n- P1 sends m(40) to P2",
            4,
            "an amount alone",
        ),
        ("bss", "scirpt: []", 3, "did you mean `script`?"),
        ("bss", "title: a\nTitle: b", 4, "given twice"),
        ("bss", "title: a\ntitle: b", 4, "given twice"),
        ("bss", "options: {d: 2}", 3, "choose from break"),
        (
            "bss",
            "options: {break: rule-3}",
            3,
            "not a rule that causal-broadcast can break",
        ),
        ("bss", "version: 2", 3, "format version 2"),
        (
            "bss",
            "script:\n- do: P1 ticks\n  nose: a",
            5,
            "did you mean `note`?",
        ),
        (
            "casual-broadcast",
            "",
            1,
            "did you mean `causal-broadcast`?",
        ),
        (
            "ses",
            "script:\n- P1 sends a to P2 and P3",
            4,
            "accepts `P1 sends m to P2`",
        ),
        (
            "vector",
            "script:\n- P1 sends a to P2\n- P3 receives a",
            5,
            "not sent to P3",
        ),
        (
            "vector",
            "script:\n- P1 sends a to P2\n- P2 receives a from P3",
            5,
            "sent by P1",
        ),
        (
            "vector",
            "script: [P1 ticks]\ncompare: [e11 vs e12]",
            4,
            "there is no event `e12`",
        ),
        (
            "vector",
            "script: [P1 ticks]\nexpect:\n  events: {e21: 010}",
            5,
            "there is no `e21`",
        ),
        (
            "vector",
            "script: [P1 ticks]\nexpect:\n  event: {}",
            5,
            "did you mean `events`?",
        ),
        (
            "vector",
            "script: [P1 ticks]\nnotes: {events.e12: a}",
            4,
            "no `events.e12` in the result",
        ),
        (
            "vector",
            "script: [P1 ticks as x, P2 ticks as x]",
            3,
            "two events are named `x`",
        ),
        (
            "vector",
            "timelines:\n  P1: [receives b, sends a to P2]\n  P2: [receives a, sends b to P1]",
            4,
            "cycle",
        ),
        (
            "vector",
            "timelines:\n  P1: [ticks]\n  P9: [ticks]",
            5,
            "there is no process `P9`",
        ),
        ("lamport", "options: {d: 0}", 3, "a whole number from 1"),
        (
            "cuts",
            "script: [P1 ticks]\ncuts:\n  c: {P1: 2, P2: 0, P3: 0}",
            5,
            "P1 has 1",
        ),
        (
            "snapshot",
            "channels: [P1->P2]\nscript:\n- P2 sends 5 to P1",
            5,
            "no channel P2→P1",
        ),
        (
            "snapshot",
            "script:\n- P1 sends 5 to P2\n- P1 starts snapshot\n- P2 receives marker from P1",
            6,
            "FIFO",
        ),
        (
            "snapshot",
            "script:\n- P1 sends 1,000 to P2",
            4,
            "could be 1000 or 1.000",
        ),
        ("huang", "script:\n- P2 sends a to P1", 4, "P2 is idle"),
        (
            "huang",
            "script:\n- P1 sends a to P2 with weight 1",
            4,
            "must keep some weight",
        ),
        (
            "berkeley",
            "master: P1",
            2,
            "every process needs a clock value",
        ),
    ];
    for (algorithm, rest, line, cause) in faults {
        let lesson = format!("algorithm: {algorithm}\nprocesses: [P1, P2, P3]\n{rest}\n");
        assert!(
            blamed(&lesson).iter().any(|(at, _)| *at == line),
            "{lesson}"
        );
        assert_has(&refusal(&lesson), cause);
    }
}

#[test]
fn doubtful_times_are_refused() {
    for (exchange, cause) in [
        ("[1, 2, 3]", "four times"),
        ("[5, 8, 9, 1]", "before the request is sent"),
        ("[1, 8, 99, 6]", "longer than the whole round trip"),
        ("[1, 8, 9,5, 6]", "write 47.5"),
        ("[1 ms, 8, 9, 6]", "has no unit"),
        ("[25:00, 1:00, 1:00, 1:00]", "no time of day"),
        ("[1, .nan, 9, 6]", "not a number"),
        ("[1, 1e400, 9, 6]", "out of range"),
    ] {
        assert_has(
            &refusal(format!("algorithm: ntp\nexchanges:\n- {exchange}")),
            cause,
        );
    }
}

#[test]
fn one_pass_reports_every_fault_and_blames_no_innocent_line() {
    let places = blamed(
        "algorithm: vectr\ntitel: a\nprocesses: 2\nscript:\n- P1 snds a to P2\n- P2 receives a\n- P4 ticks\n",
    );
    assert_eq!(
        places,
        [(1, "vectr"), (2, "titel"), (5, "snds"), (7, "P4")]
            .map(|(line, word)| (line, word.into()))
    );
}

#[test]
fn times_that_could_mean_two_things_are_refused() {
    let berkeley =
        |time| format!("algorithm: berkeley\nmaster: A\nprocesses: {{A: 12:55, B: {time}}}");
    assert_has(&refusal(berkeley("1:05")), "`13:05`");
    assert_eq!(
        [berkeley("13:05"), berkeley("01:05")]
            .map(|lesson| super::solve(&lesson)["average"].clone()),
        ["13:00", "7:00"]
    );
    assert_has(
        &refusal("algorithm: cristian\nexchanges: [[1, 8, 6]]"),
        "write it twice",
    );
}
