//! Stops a run that grows too large to keep.

use super::Counters;
use crate::lesson::{Lesson, Line, Problem, limits};

pub(super) fn within_limits(lesson: &Lesson, line: &Line, made: Counters) -> Result<(), Problem> {
    let size = lesson.size();
    if made.events.max(made.arrows) > limits::EVENTS {
        return Err(Problem::new(
            line.span,
            format!(
                "here the run passes the limit of {} events or messages",
                limits::EVENTS
            ),
        ));
    }
    if lesson.grammar.quadratic && made.events * size * size > limits::MATRIX_WORK {
        let most = limits::MATRIX_WORK / (size * size);
        let problem = Problem::new(
            line.span,
            format!("here the run passes the limit of {most} events for {size} processes"),
        );
        return Err(problem.help(format!(
            "in {}, events × processes² may be at most {}",
            lesson.grammar.name,
            limits::MATRIX_WORK
        )));
    }
    Ok(())
}
