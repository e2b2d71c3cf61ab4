//! Whatever is printed as a value is read back as that value, and as no other.

use super::{LEVELS, course, generated, trace};
use crate::algorithms;
use crate::lesson::{Problems, Source, expect, read};
use crate::model::words::joined;
use crate::model::{Exact, Notation, Reading, Value, VectorClock};
use crate::study::marking::{Outcome, mark};
use crate::trace::Question;
use crate::view::Look;
use oorandom::Rand32;

/// Whether `expect` finds that the YAML says this result.
fn expects(yaml: &str, result: &Value) -> bool {
    let source = Source::new(
        "test.yaml",
        &format!("algorithm: vector\nprocesses: 1\nexpect:{yaml}"),
    );
    let grammars = algorithms::grammars();
    let mut problems = Problems::default();
    let lesson =
        read(&source, &grammars, &mut problems).unwrap_or_else(|| panic!("{problems:?}\n{yaml}"));
    let marks = expect::mark(
        lesson.root.get("expect").unwrap(),
        result,
        &|_| None,
        &mut problems,
    );
    problems.is_empty() && marks.differences.is_empty()
}

fn in_ascii(value: &Value) -> String {
    Look {
        ascii: true,
        ..Look::default()
    }
    .text(&value.to_string())
    .into()
}

const PRINTERS: [fn(&Value) -> String; 3] = [Value::to_string, Value::compact, in_ascii];

fn as_yaml(value: &Value, print: fn(&Value) -> String, indent: &str) -> String {
    match value {
        Value::Map(fields) => {
            let deeper = format!("{indent}  ");
            joined(
                fields.iter().map(|(key, value)| {
                    format!("\n{deeper}{key}:{}", as_yaml(value, print, &deeper))
                }),
                "",
            )
        }
        Value::List(records) if matches!(records.first(), Some(Value::Map(_))) => joined(
            records
                .iter()
                .map(|record| format!("\n{indent}- {}", print(record))),
            "",
        ),
        Value::Nothing => " not known".into(),
        _ => format!(" {}", print(value)),
    }
}

#[test]
fn every_result_reads_back_as_it_is_printed() {
    let fresh =
        algorithms::all().flat_map(|algorithm| LEVELS.map(|level| generated(algorithm, 5, level)));
    for trace in course().map(|lesson| lesson.1).chain(fresh) {
        let result = trace.solution.result();
        let json = format!(" {}", serde_json::to_string(result).unwrap());
        for yaml in PRINTERS
            .map(|print| as_yaml(result, print, ""))
            .into_iter()
            .chain([json])
        {
            assert!(expects(&yaml, result), "{yaml}");
        }
    }
}

/// Two values of one kind and size.
fn pair(dice: &mut Rand32) -> [Value; 2] {
    const NAMES: [&str; 10] = [
        "m", "m'", "m''", "x", "and", "big one", "m(1)", "007", "Zoë", "节点",
    ];
    let kind = dice.rand_range(0..9);
    let size = dice.rand_range(1..5);
    let sample =
        ["3", "3 ms", "3 min", "3 days", "3:25", "3:25:01"][dice.rand_range(0..6) as usize];
    let notation: Notation = Reading::read(sample).unwrap().notation;
    [(); 2].map(|()| {
        let mut below = |end: u32| dice.rand_range(0..end);
        let top = i64::from(below(400_000)) - 200_000;
        let number =
            &Exact::from(top) / &Exact::from([1, 1, 3, 7, 8, 1000, 3_000_000][below(7) as usize]);
        let mut vector = || -> VectorClock { (0..size).map(|_| below(13)).collect() };
        match kind {
            0 => vector().into(),
            1 => Value::Matrix((0..size).map(|_| vector()).collect()),
            2 => Value::Number(number),
            3 => Value::Time(notation.on_the_dial(&number), notation),
            4 => Value::Span(number, notation),
            5 => Value::Weight((0..below(200)).fold(Exact::from(3), |weight, _| weight.half())),
            6 => (0..below(4))
                .map(|_| Value::word(NAMES[below(10) as usize]))
                .collect(),
            7 => Value::word(&format!("{}.{}", below(12), 1 + below(12))),
            _ => (below(2) == 0).into(),
        }
    })
}

#[test]
fn a_printed_value_is_right_for_itself_and_wrong_for_another() {
    let mut dice = Rand32::new(11);
    for _ in 0..1500 {
        let [value, other] = pair(&mut dice);
        let is_right = |answer: &Value, typed: &str| {
            let result = Value::record([("v", answer.clone())]);
            let quiz = mark(
                &Question::new(
                    algorithms::all().next().unwrap().skills[0],
                    "",
                    answer.clone(),
                ),
                typed,
            );
            [
                expects(&format!("\n  v: {typed}"), &result),
                expects(&format!(" {{v: {typed}}}"), &result),
                quiz == Some(Outcome::Right),
            ]
        };
        for typed in PRINTERS.map(|print| print(&value)) {
            assert_eq!(is_right(&value, &typed), [true; 3], "{typed}");
            if value.to_string() != other.to_string() {
                assert_eq!(is_right(&other, &typed), [false; 3], "{typed} for {other}");
            }
        }
        let result = Value::record([("v", value)]);
        assert!(
            expects(
                &format!(" {}", serde_json::to_string(&result).unwrap()),
                &result
            ),
            "{result}"
        );
    }
}

#[test]
fn a_relation_reads_back_from_its_symbol_and_a_set_in_any_order() {
    let marks = trace(
        "algorithm: vector\nscript: [A ticks, A ticks, B ticks]\ncompare: [e11 vs e12, e12 vs e11, e11 vs e21]\n\
         expect: {relations: {e11 vs e12: →, e12 vs e11: <-, e11 vs e21: '||'}}",
    )
    .solution
    .marks;
    assert_eq!((marks.compared, marks.differences.len()), (3, 0));
    let items = || vec![Value::word("a"), Value::word("b")];
    let result = Value::record([
        ("orphans", Value::Set(items())),
        ("delivered", Value::List(items())),
    ]);
    assert!(expects(" {orphans: [b, a]}", &result));
    assert!(!expects(" {orphans: [a, a]}", &result) && !expects(" {delivered: [b, a]}", &result));
}

#[test]
fn names_that_differ_by_one_mark_are_never_taken_for_each_other() {
    for names in [["a", "A"], ["m1", "m_1"], ["m", "m'"], ["e", "é"]] {
        let result = Value::record([("v", names.into_iter().map(Value::word).collect())]);
        assert!(expects(
            &format!(" {{v: [{}, {}]}}", names[0], names[1]),
            &result
        ));
        assert!(
            !expects(&format!(" {{v: [{}, {}]}}", names[1], names[0]), &result),
            "{names:?}"
        );
    }
}
