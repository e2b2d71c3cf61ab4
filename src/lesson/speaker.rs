//! `speaker` notes, which only the presenter's prompter shows, and a lesson without what is private.

use super::{Kind, Lesson, Node};

/// In a map of speaker notes, the key of the one for the whole lesson.
pub const WHOLE_LESSON: &str = "lesson";

impl Lesson {
    /// The speaker note for the whole lesson.
    pub fn speaker(&self) -> Option<&str> {
        let speaker = self.root.get("speaker")?;
        speaker.get(WHOLE_LESSON).unwrap_or(speaker).text().ok()
    }

    /// The same lesson with no speaker notes, no `expect` and no comments.
    pub fn public_text(&self) -> String {
        let mut root = self.root.clone();
        root.set("speaker", None);
        root.set("expect", None);
        for key in ["script", "timelines"] {
            root.set(key, self.root.get(key).cloned().map(without_speaker));
        }
        root.to_lesson(self.grammar)
    }
}

/// A script, or a map of timelines, in which a process may be named `speaker`.
fn without_speaker(mut lines: Node) -> Node {
    match &mut lines.kind {
        Kind::List(items) => items.iter_mut().for_each(|line| line.set("speaker", None)),
        Kind::Map(timelines) => timelines
            .iter_mut()
            .for_each(|(_, timeline)| *timeline = without_speaker(timeline.clone())),
        Kind::Empty | Kind::Text(_) => {}
    }
    lines
}
