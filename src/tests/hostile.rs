//! Hostile and huge files, and the inputs kept for the fuzz targets.

use super::{assert_has, refusal, solve};
use crate::fuzzing;
use crate::lesson::{Source, limits};
use std::io::Read;

#[test]
fn what_is_past_a_limit_is_refused_by_name() {
    let aliases =
        (1..40).map(|n| format!("a{n}: &a{n} [{}]\n", format!("*a{}, ", n - 1).repeat(9)));
    let ticks = |count| "- P1 ticks\n".repeat(count);
    let files = [
        ("[".repeat(50_000), "nested deeper"),
        ("{a: ".repeat(50_000), "nested deeper"),
        ("- ".repeat(50_000), "nested deeper"),
        (
            format!("a0: &a0 [x]\n{}", aliases.collect::<String>()),
            "limit",
        ),
        (
            format!("[{}]", "a,".repeat(limits::ENTRIES)),
            "keys and list items",
        ),
        (" ".repeat(limits::BYTES + 1), "16 MiB"),
        (
            format!("title: {}", "a".repeat(20_000)),
            "longer than the limit",
        ),
        ("algorithm: vector\nprocesses: 65".into(), "from 1 to 64"),
        (
            format!("algorithm: lamport\nscript:\n{}", ticks(limits::EVENTS + 1)),
            "the limit is 250000",
        ),
        (
            format!("algorithm: matrix\nprocesses: 64\nscript:\n{}", ticks(8000)),
            "events × processes²",
        ),
        ("algorithm: vector\n\0\u{1}".into(), "zero byte"),
        (String::new(), "not a lesson"),
    ];
    for (file, cause) in files {
        assert_has(&refusal(&file), cause);
    }
}

#[test]
fn an_endless_file_is_not_read_to_its_end() {
    let plenty = 2 * limits::BYTES as u64;
    let mut endless = std::io::repeat(b' ').take(plenty);
    assert!(Source::from_reader("endless", &mut endless).is_err());
    assert_eq!(plenty - endless.limit(), limits::BYTES as u64 + 1);
}

#[test]
fn sixty_four_processes_and_a_hundred_thousand_events_are_within_the_limits() {
    let script: String = (0..100_000)
        .map(|n| format!("- P{} ticks\n", n % 64 + 1))
        .collect();
    assert_eq!(
        solve(&format!(
            "algorithm: lamport\nprocesses: 64\nscript:\n{script}"
        ))["events"]["e64.1562"],
        1562
    );
}

#[test]
fn escapes_and_direction_overrides_reach_no_output_and_no_error() {
    for nasty in [
        "\x1b[2J",
        "\\e]0;x\\a",
        "\\u009b2J",
        "\u{202e}",
        "\\u202e",
        "\\u2066",
        "\\r",
    ] {
        let words = format!("title: \"a{nasty}\"\nabout: \"{nasty}\"\nalgorithm: vector\n");
        let script = format!(
            "script: [{{do: \"A{nasty}z sends m{nasty}z to B as x{nasty}z\", note: \"{nasty}\"}}]"
        );
        fuzzing::lesson(format!("{words}{script}").as_bytes());
        fuzzing::lesson(format!("{words}\"k{nasty}\": 1\nscript: [\"A {nasty}\"]").as_bytes());
    }
}

#[test]
fn every_kept_fuzzing_input_passes() {
    let targets = [
        ("lesson", fuzzing::lesson as fn(&[u8])),
        ("sentences", fuzzing::sentences),
        ("answer", fuzzing::answer),
        ("log", fuzzing::log),
    ];
    for (name, target) in targets {
        let folder = format!("{}/tests/fuzzed/{name}", env!("CARGO_MANIFEST_DIR"));
        for file in std::fs::read_dir(folder).unwrap() {
            target(&std::fs::read(file.unwrap().path()).unwrap());
        }
    }
}
