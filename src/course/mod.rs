//! Chapters, their glossary, and the path through them.

mod chapter;
pub mod check;
mod contents;
mod glossary;
pub mod limits;
mod link;
mod markdown;
mod question;
#[cfg(test)]
mod tests;
mod text;

pub use chapter::{Block, Chapter, Definition, Figure, Page};
pub use contents::{Course, PageId};
pub use glossary::{Glossary, Term};
pub use link::{LessonLink, Location, Shelf};
pub use markdown::parse;
pub use question::{Form, Question};
pub use text::{Inline, Text};
