//! A worksheet as one page that needs no other file. In print, the key starts on a new sheet.

use super::Part;
use super::item::{Item, theory_paragraphs};
use super::tasks::{self, Blank, Task};
use crate::export::{escaped, svg};
use crate::trace::Trace;
use crate::trace::WholeProblem;
use crate::view::Look;
use std::io::{self, Write};

const STYLE: &str = include_str!("worksheet.css");

pub fn html(
    out: &mut dyn Write,
    look: Look,
    items: &[Item],
    parts: &[Part],
    seed: Option<u64>,
) -> io::Result<()> {
    writeln!(
        out,
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" \
         content=\"width=device-width\">"
    )?;
    let number = seed.map(|seed| format!(" {seed}")).unwrap_or_default();
    writeln!(
        out,
        "<title>Worksheet{number}</title>\n<style>\n{STYLE}</style>"
    )?;
    for &part in parts {
        writeln!(
            out,
            "<section class=\"{part:?}\">\n<h1>{}</h1>",
            part.title(seed)
        )?;
        for (item, number) in items.iter().zip(1..) {
            writeln!(
                out,
                "<article>\n<h2>{}</h2>",
                safe(look, &item.heading(number, part))
            )?;
            match item {
                Item::Problem { trace, whole, .. } => problem(out, look, trace, whole, part)?,
                Item::Theory(attempt) => {
                    for paragraph in theory_paragraphs(attempt, part) {
                        writeln!(out, "<p>{}</p>", safe(look, &paragraph))?;
                    }
                    if part == Part::Problems && attempt.options().is_empty() {
                        writeln!(out, "<div class=\"room\"></div>")?;
                    }
                }
            }
            writeln!(out, "</article>")?;
        }
        writeln!(out, "</section>")?;
    }
    writeln!(out, "</html>")
}

fn safe(look: Look, text: &str) -> String {
    escaped(&look.text(text))
}

fn problem(
    out: &mut dyn Write,
    look: Look,
    trace: &Trace,
    whole: &WholeProblem,
    part: Part,
) -> io::Result<()> {
    if part == Part::Problems && !whole.givens.is_empty() {
        writeln!(out, "<p>{}</p>", safe(look, &whole.givens.join(" ")))?;
    }
    if let Some(detail) = part.detail(trace) {
        write!(out, "{}", svg::finished(look, trace, detail))?;
    }
    if !whole.convention.is_empty() {
        writeln!(
            out,
            "<p><b>Convention.</b> {}</p>",
            safe(look, &whole.convention.join(" "))
        )?;
    }
    tasks::of(&trace.solution, whole)
        .iter()
        .try_for_each(|own| task(out, look, own, part))
}

fn task(out: &mut dyn Write, look: Look, task: &Task, part: Part) -> io::Result<()> {
    let has_working = part == Part::Key && task.blanks.iter().any(|blank| blank.working.is_some());
    writeln!(
        out,
        "<div class=\"task\">\n<p>{} <em>({})</em></p>\n<dl class=\"{:?}{}\">",
        safe(look, &task.sentence),
        task.marks(),
        task.room(),
        if has_working { " worked" } else { "" }
    )?;
    for blank in &task.blanks {
        writeln!(
            out,
            "<dt>{}</dt>{}",
            safe(look, &blank.label),
            entry(look, blank, part)
        )?;
    }
    writeln!(out, "</dl>\n</div>")
}

fn entry(look: Look, blank: &Blank, part: Part) -> String {
    match (part, &blank.choices) {
        (Part::Problems, None) => "<dd class=\"blank\"></dd>".into(),
        (Part::Problems, Some(choices)) => format!("<dd>{}</dd>", safe(look, choices)),
        (Part::Key, _) => {
            let working = blank
                .working
                .as_ref()
                .map(|text| format!("<dd><small>{}</small></dd>", safe(look, text)));
            format!(
                "<dd><b>{}</b></dd>{}",
                safe(look, &blank.answer),
                working.unwrap_or_default()
            )
        }
    }
}
