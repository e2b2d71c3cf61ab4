//! What the fuzz targets call. The tests call the same, with the inputs kept in `tests/fuzzed`.

use crate::algorithms;
use crate::diagram::Detail;
use crate::export::{figure, markdown};
use crate::lesson::Source;
use crate::model::words::printable;
use crate::model::{Exact, Matrix, Notation, Value, VectorClock};
use crate::study::marking;
use crate::trace::{Question, Trace};
use crate::view::Look;

fn stays_text(output: &str) {
    assert_eq!(printable(output), output, "something unprintable got through");
}

/// Any bytes as a lesson file: refused with a message, or worked, printed and drawn.
pub fn lesson(bytes: &[u8]) {
    const MOST_EVENTS: usize = 200;
    let Ok(source) = Source::from_reader("fuzz", bytes) else { return };
    match algorithms::solve(&source) {
        Err(rejected) => {
            assert!(!rejected.problems.is_empty(), "refused without a reason");
            stays_text(&rejected.to_string());
        }
        Ok(solution) if solution.history.arrows.len().max(solution.history.events.len()) <= MOST_EVENTS => {
            let mut printed = Vec::new();
            assert!(markdown::trace(&mut printed, Look::default(), &solution).is_ok());
            stays_text(&String::from_utf8_lossy(&printed));
            if let Ok(trace) = Trace::new(solution) {
                stays_text(&figure::text(Look::default(), &trace, trace.last(), Detail::Full));
            }
        }
        Ok(_) => {}
    }
}

/// The first byte picks an algorithm, and each further line is a sentence of its script.
pub fn sentences(bytes: &[u8]) {
    let Some((&pick, rest)) = bytes.split_first() else { return };
    let scripted: Vec<_> =
        algorithms::ALL.into_iter().filter(|algorithm| algorithm.grammar.scripted()).collect();
    let script = serde_json::Value::from_iter(String::from_utf8_lossy(rest).lines());
    let algorithm = scripted[usize::from(pick) % scripted.len()].name();
    lesson(format!("algorithm: {algorithm}\nprocesses: [P1, P2, P3]\nscript: {script}\n").as_bytes());
}

/// Any text as the answer to every kind of question.
pub fn answer(bytes: &[u8]) {
    let (typed, third) = (String::from_utf8_lossy(bytes), &Exact::from(1) / &Exact::from(3));
    let answers = [
        Value::Nothing,
        Value::Bool(true),
        Value::Count(2),
        Value::Weight(third.clone()),
        Value::Time(third.clone(), Notation::DayWithSeconds),
        Value::Span(third, Notation::Day),
        Value::Vector(VectorClock::zero(3)),
        Value::Matrix(Matrix::zero(2)),
        Value::word("2.3"),
        Value::List(vec![Value::Count(30)]),
    ];
    for answer in answers {
        let question = Question::new(algorithms::ALL[0].skills[0], "", answer);
        for question in [question.clone(), question.among(&["before", "buffer"])] {
            assert_eq!(
                marking::mark(&question, &typed).is_some(),
                marking::canonical(&question, &typed).is_some()
            );
        }
    }
}
