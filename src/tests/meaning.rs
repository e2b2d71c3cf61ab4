//! A lesson is taken to mean what its writer meant, or says how else it was taken.

use super::{assert_has, refusal, result, solve, steps, trace};
use crate::study::marking::{Outcome, mark};
use serde_json::json;

#[test]
fn a_name_keeps_every_character() {
    for mark in [
        "'", "''", "’", "′", "\"", "*", "_", "-", "+", "!", "(a)", "é",
    ] {
        let [p, m, e, s] = ["P", "m", "e", "s"].map(|stem| format!("{stem}{mark}"));
        let run = format!(
            "script:\n- {p} sends {m} to Q as {e}\n- Q sends n to {p}\n- {m} arrives at Q\n"
        );
        assert_eq!(
            solve(&format!("algorithm: ses\n{run}"))["delivered"],
            json!({&p: [], "Q": [m]})
        );
        assert_eq!(
            solve(&format!("algorithm: lamport\n{run}"))["events"][&e],
            1,
            "{e}"
        );
        let snapshot = solve(&format!(
            "algorithm: snapshot\n{run}- Q starts snapshot {s}"
        ));
        assert_eq!(snapshot["snapshots"][&s]["states"]["Q"], 0, "{s}");
        let cut = solve(&format!(
            "algorithm: cuts\n{run}cuts:\n  {s}:\n    {p}: 1\n    Q: 0"
        ));
        assert_eq!(cut["cuts"][&s]["in_transit"], json!([m]));
    }
    assert_has(
        &refusal("algorithm: vector\nscript: [A sends m to B, B receives m']"),
        "nothing sends it",
    );
    let merged = trace(
        "algorithm: snapshot\nprocesses: 2\nscript: [P1 starts snapshot s1, P2 starts snapshot s_1]",
    );
    assert_has(&merged.lesson().remarks[0], "s_1");
}

#[test]
fn quotes_round_a_name_are_no_part_of_it() {
    let run = solve(
        "algorithm: rst\nscript:\n- “A” sends 'm' to “B”, “C”\n- ‘B’ receives ‘m’\n- C receives \"m\"",
    );
    assert_eq!(run["delivered"], json!({"A": [], "B": ["m"], "C": ["m"]}));
}

#[test]
fn a_recording_holds_the_copies_that_it_names() {
    let judge = |cut: &str| {
        let lesson = "algorithm: cuts\nprocesses: 3\nscript: [P1 broadcasts m, everything arrives]";
        solve(&format!("{lesson}\nrecordings: {{r: {{{cut}}}}}"))["recordings"]["r"]["consistent"]
            == true
    };
    for channels in ["m", "m to P3", "m from P1 to P3"] {
        assert!(
            judge(&format!("P1: 1, P2: 1, P3: 0, channels: [{channels}]")),
            "{channels}"
        );
    }
    for channels in ["", "m to P2", "m, m"] {
        assert!(
            !judge(&format!("P1: 1, P2: 1, P3: 0, channels: [{channels}]")),
            "{channels}"
        );
    }
    assert!(
        judge("P1: 1, P2: 0, P3: 0, channels: [m]")
            && judge("P1: 1, P2: 0, P3: 0, channels: [m, m]")
    );
    assert!(
        !judge("P1: 1, P2: 0, P3: 0, channels: [m to P2]")
            && !judge("P1: 1, P2: 1, P3: 1, channels: [m]")
    );
}

#[test]
fn an_amount_may_be_sent_again_and_is_counted_each_time() {
    let lesson = "algorithm: cuts\nprocesses: {A: 30, B: 20, C: 10}\nscript: [A sends 5 to B, A sends 5 to B, \
                  C sends 5 to B, B receives 5 from A, B receives 5 from A]\ncuts: {c: {A: 2, B: 0, C: 1}}";
    assert_eq!(solve(lesson)["cuts"]["c"]["in_transit"], json!([5, 5, 5]));
    for (received, listed) in
        (0..=2).flat_map(|received| (0..=3).map(move |listed| (received, listed)))
    {
        let channels = vec!["5"; listed].join(", ");
        let run = solve(&format!(
            "{lesson}\nrecordings: {{r: {{A: 2, B: {received}, C: 1, channels: [{channels}]}}}}"
        ));
        let held = received + listed;
        assert_eq!(
            run["recordings"]["r"],
            json!({"consistent": held == 3, "total": 45 + 5 * held})
        );
    }
    assert_has(
        &refusal(format!(
            "{lesson}\nrecordings: {{r: {{A: 2, B: 0, C: 1, channels: [5, 5, 5, 5]}}}}"
        )),
        "more often",
    );
}

#[test]
fn a_sender_may_be_said_to_receive_its_own_copy() {
    let lesson = |own: &str| {
        format!(
            "algorithm: skeen\nprocesses: 2\nscript: [P1 sends x to P1 and P2, {own}everything arrives]"
        )
    };
    for own in [
        "P1 receives x, ",
        "P1 receives proposal for x from P1, ",
        "P1 receives final for x, ",
    ] {
        let run = trace(&lesson(own));
        assert_eq!(result(&run), solve(&lesson("")));
        assert_eq!(result(&run)["delivered"], json!({"P1": ["x"], "P2": ["x"]}));
        assert_eq!(run.lesson().remarks.len(), 1);
    }
    assert_has(&refusal(lesson("P1 receives x as e, ")), "as e");
    assert_has(
        &refusal("algorithm: skeen\nscript: [A sends x to B, A receives x]"),
        "its own message",
    );
}

#[test]
fn a_weaker_verdict_is_right_and_a_stronger_one_wrong() {
    for (cut, said, is_right) in [
        ("A: 1, B: 1", "consistent", true),
        ("A: 1, B: 1", "inconsistent", false),
        ("A: 1, B: 0", "strongly consistent", false),
        ("A: 0, B: 1", "consistent", false),
    ] {
        let run = trace(&format!(
            "algorithm: cuts\nscript: [A sends m to B, B receives m]\ncuts: {{c: {{{cut}}}}}\n\
             expect: {{cuts: {{c: {{verdict: {said}}}}}}}"
        ));
        assert_eq!(
            run.solution.marks.differences.is_empty(),
            is_right,
            "{cut} {said}"
        );
        let question = steps(&run)
            .into_iter()
            .find_map(|step| step.question)
            .unwrap();
        assert_eq!(
            mark(&question, said) == Some(Outcome::Right),
            is_right,
            "{cut} {said}"
        );
    }
}

#[test]
fn the_cut_suggested_to_a_lesson_with_too_many_to_count_can_be_pasted_in() {
    let ticks: String = (1..=64)
        .map(|number| format!("P{number} ticks, "))
        .collect();
    let lesson = format!("algorithm: cuts\nscript: [{ticks}]");
    let run = trace(&lesson);
    assert!(run.solution.result().is_blank());
    let hint = run.lesson().what_can_be_asked();
    let asked = solve(&format!("{lesson}\n{}", hint.split('`').nth(1).unwrap()));
    assert_eq!(asked["cuts"]["c1"]["verdict"], "strongly-consistent");
}

#[test]
fn a_label_that_looks_like_a_send_or_a_receive_is_not_offered_as_a_tick() {
    for (label, partner) in [("r3", "`s3`"), ("S1", "`r1`")] {
        let error = refusal(format!("algorithm: vector\ntimelines: {{A: [{label}]}}"));
        assert!(
            error.contains(partner) && !error.contains("ticks"),
            "{error}"
        );
    }
}

#[test]
fn a_title_is_kept_whole_and_a_comment_is_not_part_of_it() {
    for (written, title) in [
        ("Problem #3", "Problem #3"),
        ("#3 of 5", "#3 of 5"),
        (
            "A long\n  problem #3, part b  # mine",
            "A long problem #3, part b",
        ),
        ("Problem # mine", "Problem"),
        ("Problem   #3", "Problem"),
        ("'Problem' #3", "Problem"),
        ("“Problem #3: cuts” # mine", "Problem #3: cuts"),
        ("\"He\n  said: “now”\n  twice\"", "He said: “now” twice"),
        ("'He\n  - ‘said’\n  twice'", "He - ‘said’ twice"),
        ("“Part 1:\n  a \"cut\" \\ b”", "Part 1: a \"cut\" \\ b"),
        (">-\n  Rule: “wait”", "Rule: “wait”"),
        ("“Before” and “after”", "“Before” and “after”"),
        (
            "“The “before” relation: a test”",
            "The “before” relation: a test",
        ),
    ] {
        let run = trace(&format!(
            "title: {written}\nalgorithm: vector\nprocesses: 1"
        ));
        assert_eq!(run.solution.title(), title);
        assert_eq!(run.lesson().remarks, [""; 0], "{written}");
    }
}

#[test]
fn prose_keeps_its_numbers_and_a_doubtful_comment_is_pointed_out() {
    let run = trace(
        "algorithm: vector\nprocesses: 2\nabout: See #1\ntakeaway: See #2\nnotes:\n  events.e11: See #3\n\
         script:\n- do: P1 broadcasts m #5\n  note: See #4\n- P2 ticks # fine",
    );
    let notes: Vec<_> = steps(&run)
        .into_iter()
        .flat_map(|step| step.notes)
        .collect();
    (1..=4).for_each(|number| assert_has(&notes.join(" "), &format!("See #{number}")));
    assert_eq!(run.lesson().remarks.len(), 1);
    assert_has(&run.lesson().remarks[0], "line 8");
    for lesson in [
        "script:\n- A sends message #1 to B",
        "about: See #3\n  and more",
    ] {
        assert_has(
            &refusal(format!("algorithm: vector\n{lesson}")),
            "starts a comment",
        );
    }
}
