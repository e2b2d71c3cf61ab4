//! Markdown in which a lesson's words are only ever words.

use super::{heading, text};
use crate::trace::Solution;
use crate::view::Look;
use std::io::{self, Write};

/// One line of prose, with all that Markdown or HTML would act on escaped.
pub fn prose(look: Look, text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    let text = look.text(text.trim());
    for (at, c) in text.char_indices() {
        let opens_line = text[..at].bytes().all(|byte| byte.is_ascii_digit());
        let opens_link = (c == ':' && text[at..].starts_with("://"))
            || (c == '.' && text[..at].ends_with("www"));
        match c {
            '\n' => safe.push(' '),
            '<' => safe.push_str("&lt;"),
            '>' => safe.push_str("&gt;"),
            '&' => safe.push_str("&amp;"),
            _ if "\\`*_[]#|~$@".contains(c)
                || opens_link
                || (opens_line && "-+=.)".contains(c)) =>
            {
                safe.extend(['\\', c])
            }
            _ => safe.push(c),
        }
    }
    safe
}

/// A code block whose fence nothing inside can close.
pub fn block(text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(3.max(longest + 1));
    format!("{fence}text\n{}\n{fence}\n", text.trim_end())
}

pub fn trace(out: &mut dyn Write, look: Look, solution: &Solution) -> io::Result<()> {
    writeln!(out, "# {}", prose(look, solution.title()))?;
    solution.steps().try_for_each(|(id, ref step)| {
        writeln!(
            out,
            "\n## {}. {}",
            id.number(),
            prose(look, &heading(solution, step))
        )?;
        if let Some(text) = &step.text {
            writeln!(out, "\nLogged: {}", prose(look, text))?;
        }
        if !step.rows.is_empty() {
            write!(out, "\n{}", block(&text::working(look, step)))?;
        }
        if !step.reason.is_empty() {
            writeln!(out, "\n{}", prose(look, &step.reason))?;
        }
        step.notes
            .iter()
            .try_for_each(|note| writeln!(out, "\n> {}", prose(look, note)))
    })?;
    write!(
        out,
        "\n## Result\n\n{}",
        block(&text::answers_as_string(look, solution.answers()))
    )
}
