//! The commands that print.

use crate::assert_has;
use crate::home::{Home, Printed};
use serde_json::json;

const MINE: &str = "algorithm: lamport\nscript:\n  - A sends m to B\n  - B receives m\n";

#[test]
fn every_shipped_lesson_checks_from_any_folder() {
    let home = Home::new();
    let list = home.json("clockstep list --format json");
    let ids: Vec<&str> = list
        .as_array()
        .unwrap()
        .iter()
        .map(|entry| entry["id"].as_str().unwrap())
        .collect();
    let by_id = home.output(&format!("clockstep check {}", ids.join(" ")));
    let by_folder = home.output(concat!(
        "clockstep check '",
        env!("CARGO_MANIFEST_DIR"),
        "/lessons'"
    ));
    for id in ids {
        assert_has(&by_id, id);
        assert_has(&by_folder, &format!("{id}.yaml"));
    }
}

#[test]
fn a_lesson_is_an_id_a_file_or_standard_input() {
    let home = Home::new();
    home.write("mine.yaml", MINE);
    assert_eq!(
        home.json("clockstep solve ntp-1 --format json")["offset"],
        47.5
    );
    for lesson in ["mine.yaml", "mine", "- < mine.yaml"] {
        let result = home.json(&format!("clockstep solve --format json {lesson}"));
        assert_eq!(result["events"], json!({"e11": 1, "e21": 2}));
    }
}

#[test]
fn without_a_terminal_a_lesson_prints_its_working_and_a_quiz_names_the_flag() {
    let home = Home::new();
    assert_eq!(
        home.output("clockstep ntp-1"),
        home.output("clockstep trace ntp-1")
    );
    for command in ["", "quiz ntp-1", "practice", "present ntp-1", "follow"] {
        let Printed { code, errors, .. } = home.run(&format!("clockstep {command}"));
        assert_eq!(code, Some(2));
        assert_has(&errors, "ssh -t");
    }
}

#[test]
fn check_marks_a_wrong_answer_and_names_the_step_that_decided_it() {
    let home = Home::new();
    home.write(
        "mine.yaml",
        &format!("{MINE}expect:\n  events: {{e11: 1, e21: 1}}\n"),
    );
    let Printed { code, out, .. } = home.run("clockstep check mine.yaml");
    assert_eq!(code, Some(1));
    for part in [
        "events.e21 is 2, not 1",
        "mine.yaml:6:",
        "decided at step 4",
        "1 of 2 values right",
    ] {
        assert_has(&out, part);
    }
}

#[test]
fn bad_input_is_explained_on_standard_error_with_exit_code_2() {
    let home = Home::new();
    home.write("typo.yaml", &MINE.replace("receives", "recieves"));
    for (arguments, cause) in [
        ("solve typo.yaml", "typo.yaml:4:7"),
        ("check typo.yaml", "did you mean `receives`?"),
        ("solve vectr-1", "did you mean `vector-1`?"),
        ("exam", "did you mean `practice --exam`?"),
        ("new casual-broadcast", "did you mean `causal-broadcast`?"),
        ("diagram ntp-1 --step 99", "there is no step 99"),
        ("solve /dev/zero", "16 MiB"),
        ("solve /bin/sh", "/bin/sh"),
        ("generate vector --seed 1 --case 2", "causal-broadcast"),
        ("explore ntp-1", "no script"),
        ("--frobnicate", "unexpected argument"),
    ] {
        let Printed { code, out, errors } = home.run(&format!("clockstep {arguments}"));
        assert_eq!((code, &*out), (Some(2), ""), "{arguments}");
        assert_has(&errors, cause);
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let home = Home::new();
    home.write(
        "long.yaml",
        &format!(
            "algorithm: vector\nprocesses: 9\nscript:\n{}",
            "- P1 ticks\n".repeat(20_000)
        ),
    );
    for command in [
        "trace",
        "trace --format json",
        "trace --format markdown",
        "solve",
        "solve --format json",
    ] {
        let errors = home
            .run(&format!(
                "(clockstep {command} long.yaml; echo $? >&2) | head -c 1"
            ))
            .errors;
        assert_eq!(errors, "0\n", "{command}");
    }
}

#[test]
fn output_is_ascii_when_asked_or_when_the_locale_is_not_utf_8() {
    let home = Home::new();
    for command in [
        "trace causal-broadcast-8",
        "diagram chandy-lamport-1",
        "solve vector-1",
    ] {
        let plain = home.output(&format!("clockstep --ascii {command}"));
        assert!(plain.is_ascii() && !plain.contains('\x1b'), "{plain}");
        assert_eq!(home.output(&format!("LANG=C clockstep {command}")), plain);
    }
    assert_has(
        &home.output("clockstep trace causal-broadcast-8 --color always"),
        "\x1b[",
    );
}

#[test]
fn what_is_printed_as_a_lesson_is_one() {
    let home = Home::new();
    for command in [
        "new ses",
        "generate causal-broadcast --seed 3 --case 6",
        "explore causal-broadcast-8 --break rule-2",
    ] {
        assert_eq!(
            home.run(&format!("clockstep {command} | clockstep check -"))
                .code,
            Some(0),
            "{command}"
        );
    }
}

#[test]
fn a_search_that_meets_its_bound_is_never_called_safe() {
    let home = Home::new();
    for (bound, exhausted, safe) in [("", true, Some(true)), ("--bound 5", false, None)] {
        let found = home.json(&format!(
            "clockstep explore causal-broadcast-9 --format json {bound}"
        ));
        assert_eq!(
            (found["exhausted"].as_bool(), found["safe"].as_bool()),
            (Some(exhausted), safe)
        );
    }
    let report = home.output("clockstep explore causal-broadcast-9 --bound 5");
    assert!(!report.contains("safe"), "{report}");
}

#[test]
fn a_worksheet_keeps_its_key_apart_and_overwrites_nothing() {
    let home = Home::new();
    let command = "clockstep worksheet vector ntp --seed 4 --out sheet";
    home.output(command);
    assert_eq!(
        home.output("ls sheet"),
        "answers.md\nproblems.md\nworksheet.html\n"
    );
    home.write("sheet/answers.md", "mine");
    assert_eq!(home.run(command).code, Some(2));
    assert_eq!(home.output("cat sheet/answers.md"), "mine");
}

#[test]
fn a_worksheet_sets_a_lesson_under_another_convention_and_hides_its_title() {
    let home = Home::new();
    home.write(
        "mine.yaml",
        "title: It ends at 14\nalgorithm: lamport\nscript: [A ticks, A ticks]",
    );
    let problems =
        home.output("clockstep worksheet mine.yaml vector-1 --option d=7 --part problems");
    assert!(
        !problems.contains("ends at") && problems.contains("## 2. Vector"),
        "{problems}"
    );
    assert_has(
        &home.output("clockstep worksheet mine.yaml --option d=7 --part key"),
        "e12  14",
    );
    let usual = home.output("clockstep generate lamport --seed 1");
    assert_eq!(
        home.output("clockstep generate lamport --seed 1 --option d=7"),
        usual + "options: {d: 7}\n"
    );
    for (command, cause) in [
        ("worksheet vector", "--seed"),
        ("worksheet vectr --seed 1", "did you mean `vector`"),
        ("worksheet mine.yaml --option d", "`d=2`"),
        ("worksheet mine.yaml --option d=x", "--option d=x: "),
        (
            "generate vector --seed 1 --option d=2",
            "lamport takes `d=2`",
        ),
    ] {
        let Printed { code, errors, .. } = home.run(&format!("clockstep {command}"));
        assert_eq!(code, Some(2), "{command}");
        assert_has(&errors, cause);
    }
}

#[test]
fn a_kiosk_reads_and_writes_no_file() {
    let home = Home::new();
    home.write("mine.yaml", MINE);
    for command in [
        "mine.yaml",
        "solve - < mine.yaml",
        "check .",
        "worksheet ntp --seed 1 --out sheet",
        "present",
    ] {
        let Printed { code, errors, .. } = home.run(&format!("clockstep --kiosk {command}"));
        assert_eq!(code, Some(2), "{command}");
        assert_has(&errors, "kiosk");
    }
    assert_eq!(home.output("ls"), "mine.yaml\n");
}

#[test]
fn the_help_the_man_page_and_the_completions_name_the_commands() {
    let home = Home::new();
    assert_has(
        &home.output("clockstep --version"),
        env!("CARGO_PKG_VERSION"),
    );
    for command in [
        "--help",
        "man",
        "completions bash",
        "completions zsh",
        "completions fish",
    ] {
        assert_has(&home.output(&format!("clockstep {command}")), "worksheet");
    }
}
