//! How a student stands in a chapter, in words and as JSON.

use crate::course::Chapter;
use crate::model::words::{counted, joined};
use crate::study::readiness::{Score, Standing};
use crate::trace::{Rich, Tone};
use serde_json::{Value, json};

/// For a row of a list. A `*` says that some of the answers were self-marked.
pub fn scores(standing: &Standing) -> Rich {
    let score = |name: &str, Score { right, asked }| match asked {
        0 => String::new(),
        _ => format!("{name} {right} of {asked}"),
    };
    let own = if standing.self_marked > 0 { "*" } else { "" };
    let questions = score("questions", standing.questions) + own;
    let weak = if standing.weak.is_empty() {
        ""
    } else {
        " weak"
    };
    Rich::from(format!(
        "{questions:19} {}",
        score("problems", standing.problems)
    ))
    .and(weak, Tone::Bad)
}

pub fn in_words(chapter: &Chapter, standing: &Standing) -> String {
    let mut sentences = Vec::new();
    if !standing.weak.is_empty() {
        sentences.push(format!(
            "Weak: {}.",
            joined(standing.weak.iter().map(|skill| skill.name), "; ")
        ));
    }
    if standing.self_marked > 0 {
        sentences.push(format!(
            "* {} self-marked.",
            counted(standing.self_marked, "answer")
        ));
    }
    sentences.push(format!(
        "{} of {} read.",
        standing.pages_read,
        counted(chapter.pages.len(), "page")
    ));
    let lessons = chapter.path().count();
    if lessons > 0 {
        sentences.push(format!(
            "{} of {} studied.",
            standing.lessons_studied,
            counted(lessons, "lesson")
        ));
    }
    sentences.join(" ")
}

pub fn as_json(chapter: &Chapter, standing: &Standing) -> Value {
    json!({
        "id": chapter.id,
        "title": chapter.title,
        "read": standing.pages_read == chapter.pages.len(),
        "pages": chapter.pages.len(),
        "pages_read": standing.pages_read,
        "lessons": chapter.path().count(),
        "lessons_studied": standing.lessons_studied,
        "questions": {"right": standing.questions.right, "asked": standing.questions.asked, "self_marked": standing.self_marked},
        "problems": {"right": standing.problems.right, "asked": standing.problems.asked},
        "weak": standing.weak.iter().map(|skill| skill.id).collect::<Vec<_>>(),
    })
}
