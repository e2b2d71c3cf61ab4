//! A run of words in a chapter.

use super::link::LessonLink;
use crate::lesson::Span;
use std::fmt;

#[derive(Clone, Debug)]
pub enum Inline {
    Plain(String),
    Strong(String),
    /// Words that point at another chapter, by its id. Only a link that must lead to a chapter has a place to report.
    Pointer {
        words: String,
        chapter: String,
        span: Option<Span>,
    },
    /// A value that a lesson's result must hold at `path`.
    Quoted {
        value: String,
        lesson: LessonLink,
        path: String,
    },
}

impl Inline {
    pub fn words(&self) -> &str {
        match self {
            Self::Plain(words)
            | Self::Strong(words)
            | Self::Pointer { words, .. }
            | Self::Quoted { value: words, .. } => words,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Text(pub Vec<Inline>);

impl Text {
    pub fn push(&mut self, inline: Inline) {
        match (self.0.last_mut(), inline) {
            (Some(Inline::Plain(last)), Inline::Plain(more))
            | (Some(Inline::Strong(last)), Inline::Strong(more)) => last.push_str(&more),
            (_, inline) => self.0.push(inline),
        }
    }

    pub fn is_blank(&self) -> bool {
        self.0.iter().all(|inline| inline.words().trim().is_empty())
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|inline| f.write_str(inline.words()))
    }
}
