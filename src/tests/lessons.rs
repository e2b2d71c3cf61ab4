//! The shipped lessons and templates.

use super::{LEVELS, course, generated, shipped, steps, trace};
use crate::algorithms::{self};
use crate::lesson::{Kind, catalog};
use crate::model::StepId;

#[test]
fn every_lesson_is_narrated_and_gives_the_values_that_it_expects() {
    assert_eq!(
        algorithms::course().count(),
        catalog::ids().count(),
        "a lesson is in no algorithm's list"
    );
    for (id, trace) in course() {
        let lesson = trace.lesson();
        let marks = &trace.solution.marks;
        assert!(
            lesson.title.is_some() && lesson.about.is_some() && lesson.takeaway.is_some(),
            "{id}"
        );
        assert!(
            marks.compared > 0 && marks.differences.is_empty(),
            "{id}: {marks:?}"
        );
    }
}

#[test]
fn every_note_is_shown_exactly_once() {
    for (id, trace) in course() {
        let lesson = trace.lesson();
        let mut notes: Vec<&str> = lesson
            .lines
            .iter()
            .filter_map(|line| line.note.as_deref())
            .collect();
        if let Some(Kind::Map(keyed)) = lesson.root.get("notes").map(|notes| &notes.kind) {
            notes.extend(keyed.iter().map(|(_, note)| note.text().unwrap()));
        }
        assert!(!notes.is_empty(), "{id} has no note");
        let shown: Vec<_> = steps(&trace)
            .into_iter()
            .flat_map(|step| step.notes)
            .collect();
        for note in notes {
            assert_eq!(
                shown.iter().filter(|text| &***text == note).count(),
                1,
                "{id}: {note}"
            );
        }
    }
}

#[test]
fn every_algorithm_has_two_lessons_a_template_and_a_lesson_for_each_option() {
    for algorithm in algorithms::all() {
        let lessons: Vec<_> = algorithm.lessons().into_iter().map(shipped).collect();
        assert!(lessons.len() >= 2, "{}", algorithm.name());
        for option in algorithm.grammar.options {
            assert!(
                lessons
                    .iter()
                    .any(|trace| trace.lesson().option(option.name).is_some()),
                "{}",
                option.name
            );
        }
        let template = catalog::template(algorithm.name()).unwrap();
        let (plain, expect) = template.text().split_once("# expect").unwrap();
        let answered = trace(&format!("{plain}expect{}", expect.replace("\n# ", "\n")));
        assert_eq!(answered.lesson().grammar.name, algorithm.name());
        let marks = &answered.solution.marks;
        assert!(
            marks.compared > 0 && marks.differences.is_empty(),
            "{marks:?}"
        );
    }
}

#[test]
fn every_step_has_a_reason_with_no_help_from_notes() {
    for (id, trace) in course() {
        for step in steps(&trace) {
            assert!(
                !step.title.is_empty() && !step.reason.is_empty(),
                "{id}: {}",
                step.title
            );
        }
    }
}

#[test]
fn a_step_reached_from_a_checkpoint_is_the_step_that_is_printed() {
    let script: String = (0..60)
        .map(|n| format!("- P{} broadcasts m{n}\n", n % 3 + 1))
        .collect();
    let late: String = (0..20)
        .rev()
        .map(|n| format!("- P2 receives m{}\n", 3 * n))
        .collect();
    let long = trace(&format!(
        "algorithm: bss\nscript:\n{script}{late}- everything arrives"
    ));
    for (id, trace) in course().chain([("long", long)]) {
        let printed = steps(&trace);
        assert_eq!(printed.len(), trace.last().number(), "{id}");
        for (index, step) in printed.iter().enumerate() {
            assert_eq!(
                format!("{:?}", trace.frame(StepId::new(index)).step),
                format!("{step:?}"),
                "{id}"
            );
        }
    }
}

#[test]
fn a_step_of_a_long_run_is_the_same_whatever_was_visited_before() {
    let sends: String = (0..110)
        .map(|n| format!("- P1 broadcasts m{n}\n"))
        .collect();
    let late: String = (0..110)
        .rev()
        .map(|n| format!("- P2 receives m{n}\n"))
        .collect();
    let trace = trace(&format!("algorithm: bss\nscript:\n{sends}{late}"));
    let printed = steps(&trace);
    assert!(
        printed.len() > 6000,
        "too short to have several checkpoints"
    );
    for jump in (1..12).map(|n| n * 2711 % printed.len()) {
        for index in (jump.saturating_sub(3)..=jump).rev() {
            let reached = trace.frame(StepId::new(index)).step;
            assert_eq!(
                format!("{reached:?}"),
                format!("{:?}", printed[index]),
                "step {index}"
            );
        }
    }
}

#[test]
fn the_stepper_has_the_result_that_solve_finds_without_the_working() {
    let fresh =
        algorithms::all().flat_map(|algorithm| LEVELS.map(|level| generated(algorithm, 1, level)));
    for trace in course().map(|(_, trace)| trace).chain(fresh) {
        let solved = algorithms::solve(&trace.solution.source).unwrap();
        assert_eq!(
            solved.result(),
            trace.solution.result(),
            "{}",
            solved.title()
        );
        assert_eq!(
            solved.answers(),
            trace.solution.answers(),
            "{}",
            solved.title()
        );
    }
}

#[test]
fn a_number_keeps_its_spelling_and_its_place() {
    for written in [
        "16", "016", "0x10", "+16", "16.0", "0.5", "0.50", "1e3", "-3", "true", "True",
    ] {
        for text in [
            format!("a: {written}\n"),
            format!("{{b: 16, a: {written}}}"),
            format!("a:  {written}"),
        ] {
            let root = crate::lesson::parse(&text).unwrap();
            let node = root.get("a").unwrap();
            assert_eq!(
                (node.text().unwrap(), node.span.start()),
                (written, text.rfind(written).unwrap())
            );
        }
    }
}

#[test]
fn every_line_of_pseudocode_is_numbered_in_turn_and_applied_by_some_step() {
    for algorithm in algorithms::all() {
        let lines = algorithm.pseudocode;
        assert!(
            lines
                .iter()
                .zip(1..)
                .all(|(line, number)| line.number == number),
            "{}",
            algorithm.name()
        );
        let mut traces: Vec<_> = algorithm.lessons().into_iter().map(shipped).collect();
        if algorithm.name() == "matrix" {
            traces.push(trace(
                "algorithm: matrix\nscript: [P1 ticks, P2 ticks]\ncompare: [e11 vs e21]",
            ));
        }
        if algorithm.name() == "causal-multicast" {
            traces.push(trace(
                "algorithm: causal-multicast\nprocesses: 2\nscript: [P1 ticks]",
            ));
        }
        let applied: Vec<_> = traces
            .iter()
            .flat_map(steps)
            .filter_map(|step| step.line)
            .collect();
        assert!(
            applied.iter().all(|line| lines.contains(line)),
            "{}",
            algorithm.name()
        );
        for line in lines {
            assert!(applied.contains(line), "{}: {line}", algorithm.name());
        }
    }
}

#[test]
fn a_sentence_on_a_rule_in_general_is_said_once() {
    let steps = steps(&shipped("causal-broadcast-9"));
    let saying = |words| {
        steps
            .iter()
            .filter(|step| step.reason.contains(words))
            .count()
    };
    assert_eq!(
        (saying("a receive never adds 1"), saying("clock now counts")),
        (1, 6)
    );
}
