//! Receives that add no event, because no arrow carries what they name.

use super::Written;
use crate::lesson::{Action, Cargo, Form, Lesson, Move, Problem, Subject, Wanted};
use crate::model::ProcessId;
use crate::model::words::joined;

/// A sender among its own destinations gets the message, and all that is about it, with no arrow.
pub(super) fn is_own_copy(lesson: &Lesson, Move { process, action }: Move) -> bool {
    let Action::Receive {
        from,
        wanted: Wanted::Exactly(cargo),
    } = action
    else {
        return false;
    };
    let Some(id) = cargo.message() else {
        return false;
    };
    let message = lesson.message(id);
    from == process && message.sender == process && message.to.contains(&process)
}

pub(super) fn pass_over_own_copy(
    lesson: &mut Lesson,
    line: &Written,
    process: ProcessId,
) -> Result<(), Problem> {
    let who = lesson.name(process);
    if let Some(alias) = line.sentence.alias {
        return Err(line
            .problem(
                alias,
                format!("what {who} sends to itself arrives at once, and is no event to name"),
            )
            .help(format!("move `as {alias}` to the send")));
    }
    let remark = format!(
        "What {who} sends to itself arrives at once, wherever the lesson puts its receive."
    );
    pass_over(lesson, line, remark);
    Ok(())
}

/// In a group, no arrow carries a sender's ack of its own message, or a process's ack to itself.
pub(super) fn is_implied_ack(lesson: &Lesson, Move { process, action }: Move) -> bool {
    let Action::Receive {
        from,
        wanted: Wanted::Exactly(Cargo::Control(_, Subject::Message(id))),
    } = action
    else {
        return false;
    };
    lesson.grammar.has(Form::Group) && (from == process || from == lesson.message(id).sender)
}

pub(super) fn pass_over_implied_ack(lesson: &mut Lesson, line: &Written) -> Result<(), Problem> {
    if let Some(alias) = line.sentence.alias {
        return Err(line
            .problem(alias, "this ack needs no message, and is no event to name")
            .help(format!("remove `as {alias}`")));
    }
    pass_over(
        lesson,
        line,
        "A message is its sender's ack, and no process waits for its own, so receiving those adds no event."
            .into(),
    );
    Ok(())
}

/// Says why a line adds no event, and gives its notes to the line before.
pub(super) fn pass_over(lesson: &mut Lesson, line: &Written, remark: String) {
    if !lesson.remarks.contains(&remark) {
        lesson.remarks.push(remark);
    }
    let Some(before) = lesson.lines.last_mut() else {
        return;
    };
    for (kept, note) in [
        (&mut before.note, &line.note),
        (&mut before.speaker, &line.speaker),
    ] {
        if let Some(note) = note {
            *kept = Some(joined(kept.iter().chain([note]), " ").into());
        }
    }
}
