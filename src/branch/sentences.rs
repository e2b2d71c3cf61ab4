//! The lines of a lesson, written as the sentences that its file would hold.

use crate::lesson::{Lesson, Line, Statement};

pub fn sentence(lesson: &Lesson, line: &Line) -> String {
    let alias = line
        .alias
        .as_ref()
        .map_or(String::new(), |alias| format!(" as {alias}"));
    wording(lesson, line.statement)
        + &entering(line)
        + &line
            .at
            .as_ref()
            .map_or(String::new(), |time| format!(" at {}", time.fraction()))
        + &alias
}

pub fn entering(line: &Line) -> String {
    line.entering
        .as_ref()
        .map_or(String::new(), |state| format!(" entering {state}"))
}

/// Another order of a lesson's moves. Each enters the state that it does in the lesson.
pub fn reordered(lesson: &Lesson, statements: impl Iterator<Item = Statement>) -> Vec<String> {
    let mut unused: Vec<&Line> = lesson.lines.iter().collect();
    let sentence = |statement| {
        let line = unused
            .iter()
            .position(|line| line.statement == statement)
            .map(|at| unused.remove(at));
        wording(lesson, statement) + &line.map(entering).unwrap_or_default()
    };
    statements.map(sentence).collect()
}

pub fn wording(lesson: &Lesson, statement: Statement) -> String {
    match statement {
        Statement::Move(done) => lesson.sentence(done),
        Statement::EverythingArrives => "everything arrives".into(),
    }
}
