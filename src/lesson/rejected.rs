//! A lesson that cannot be used, and its problems shown with the lines that they point at.

use super::{Problem, Problems, Source, Span, limits};
use crate::model::words::{joined, printable};
use annotate_snippets::{AnnotationKind, Element, Level, Origin, Renderer, Snippet};
use std::fmt;

/// A lesson that cannot run, with every reason found.
#[derive(Debug)]
pub struct Rejected {
    source: Source,
    pub problems: Vec<Problem>,
}

impl Rejected {
    /// The errors for a screen that a class may see. Any line of a broken file could be part of a speaker note,
    /// so a lesson that has such notes is not quoted, except for single words.
    pub fn without_speaker_notes(&self) -> String {
        if !self.source.text().to_lowercase().contains("speak") {
            return self.to_string();
        }
        let describe = |problem: &Problem| {
            let place = format!(
                "{}:{}",
                self.source.name(),
                self.source.line_of(problem.span)
            );
            let help = problem.help.as_ref().map_or(String::new(), |help| {
                format!("\n  = help: {}", unquoted(help))
            });
            format!("error: {}\n --> {place}{help}", unquoted(&problem.message))
        };
        let errors = joined(self.problems.iter().map(describe), "\n\n");
        format!(
            "{errors}\n\nThis lesson has speaker notes, so its lines are not shown. `clockstep check` shows them."
        )
    }
}

/// The message with each quotation of more than a word left out.
fn unquoted(message: &str) -> String {
    let message = clipped(message);
    let pieces = message.split('`').enumerate().map(|(at, piece)| {
        let is_quoted = at % 2 == 1;
        if is_quoted && piece.trim().contains(' ') {
            "…"
        } else {
            piece
        }
    });
    joined(pieces, "`")
}

impl fmt::Display for Rejected {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&joined(
            self.problems
                .iter()
                .map(|problem| problem.render("error", &self.source)),
            "\n\n",
        ))?;
        if self.problems.len() >= limits::PROBLEMS {
            write!(f, "\n\nStopped after {} errors.", limits::PROBLEMS)?;
        }
        Ok(())
    }
}

impl std::error::Error for Rejected {}

/// The first line of the span, marked. Far along a huge line there is only the place, which bounds the work.
fn excerpt(source: &Source, span: Span) -> Element<'_> {
    const MOST_BYTES_BEFORE: usize = 10_000;
    const MOST_BYTES_MARKED: usize = 70;
    const MOST_BYTES_AFTER: usize = 200;
    let text = source.text();
    let line = source.line_of(span);
    let start = text.floor_char_boundary(span.start());
    let before = text[..start].rsplit('\n').next().unwrap_or_default();
    if before.len() > MOST_BYTES_BEFORE {
        return Origin::path(source.name())
            .line(line)
            .char_column(before.chars().count() + 1)
            .into();
    }
    let rest = text[start..].split('\n').next().unwrap_or_default();
    let marked_bytes = (span.end() - start).min(MOST_BYTES_MARKED);
    let (word, after) = rest.split_at(rest.floor_char_boundary(marked_bytes));
    let after = &after[..after.floor_char_boundary(MOST_BYTES_AFTER)];
    // A stand-in may differ in length from what it replaces, so the mark is measured afterwards.
    let [before, word, after] = [before, word, after].map(printable);
    let mark = AnnotationKind::Primary.span(before.len()..before.len() + word.len());
    Snippet::source(format!("{before}{word}{after}"))
        .path(source.name())
        .line_start(line)
        .annotation(mark)
        .into()
}

/// A message quotes the file, which may hold anything at any length.
fn clipped(text: &str) -> String {
    const LONGEST: usize = 600;
    let kept = &text[..text.floor_char_boundary(LONGEST)];
    format!(
        "{}{}",
        printable(kept),
        if kept.len() < text.len() { "…" } else { "" }
    )
}

impl Problem {
    /// The heading, the place, the line with a mark under the word, and the help.
    pub fn render(&self, heading: &str, source: &Source) -> String {
        let title = Level::ERROR
            .with_name(heading)
            .primary_title(clipped(&self.message));
        let help = self
            .help
            .as_deref()
            .map(|help| Level::HELP.message(clipped(help)));
        Renderer::plain().render(&[title.element(excerpt(source, self.span)).elements(help)])
    }
}

impl Problems {
    pub fn reject(mut self, source: &Source) -> Rejected {
        self.0.sort_by_key(|problem| problem.span.start());
        Rejected {
            source: source.clone(),
            problems: self.0,
        }
    }
}
