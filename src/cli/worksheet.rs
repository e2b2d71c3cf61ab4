//! `worksheet`: printable problems and their answer key.

use super::args::{Parts, Picture, Print, Worksheet};
use super::error::UsageError;
use super::{Setting, convention, find, print};
use crate::algorithms::{Algorithm, UnknownAlgorithm};
use crate::course::Course;
use crate::export::worksheet::Item;
use crate::export::worksheet::{self, Part};
use crate::study::exam::Terms;
use crate::study::generate::{Order, generate};
use crate::study::paper::Paper;
use crate::trace::Trace;
use crate::waiting::Waiting;
use anyhow::{Result, bail};
use std::io::Write;
use std::path::Path;

/// An algorithm's name always means that algorithm; `./name` names a file.
fn problems(setting: Setting, order: &Worksheet) -> Result<Vec<Trace>> {
    let mut problems = Vec::new();
    let mut drawn = 0;
    for subject in &order.subjects {
        let algorithm = match Algorithm::named(&subject.to_string_lossy()) {
            Ok(algorithm) => algorithm,
            Err(_) if subject.is_dir() => {
                problems.extend(lessons_in(setting, subject)?);
                continue;
            }
            Err(unknown) => {
                problems
                    .push(lesson(setting, subject).map_err(|error| with_guess(error, &unknown))?);
                continue;
            }
        };
        let _waiting = Waiting::start("setting the problems");
        // Worksheets with neighbouring seeds share no problem.
        let first = order
            .seed
            .ok_or(UsageError::NoSeed(algorithm.name()))?
            .wrapping_mul(1000);
        for _ in 0..order.count {
            let seed = first.wrapping_add(drawn);
            problems.push(generate(&Order {
                algorithm,
                seed,
                level: order.level,
                case: None,
            })?);
            drawn += 1;
        }
    }
    convention::apply(&order.options, &mut problems)?;
    Ok(problems)
}

/// A course's lessons, in its order. One that cannot be set is passed over, with a note.
fn lessons_in(setting: Setting, folder: &Path) -> Result<Vec<Trace>> {
    let mut problems = Vec::new();
    for one in super::chapters::course_in(setting, folder)?
        .listed
        .iter()
        .flatten()
    {
        match settable(setting, one.link.trace()?) {
            Ok(trace) => problems.push(trace),
            Err(error) => setting.tell(&format!("note: left out, since {error}")),
        }
    }
    if problems.is_empty() {
        bail!(UsageError::NoLessonsIn(folder.into()));
    }
    Ok(problems)
}

/// A name that is no lesson may be an algorithm's, misspelt.
fn with_guess(error: anyhow::Error, unknown: &UnknownAlgorithm) -> anyhow::Error {
    let Some(UsageError::NoSuchLesson { name, guess }) = error.downcast_ref() else {
        return error;
    };
    let guess = match unknown {
        UnknownAlgorithm::Near(algorithm) => Some(algorithm.to_string()),
        UnknownAlgorithm::NearNone => guess.clone(),
    };
    UsageError::NoSuchSubject {
        name: name.clone(),
        guess,
    }
    .into()
}

fn lesson(setting: Setting, argument: &Path) -> Result<Trace> {
    settable(setting, find::trace(&find::source(setting, argument)?)?)
}

fn settable(setting: Setting, trace: Trace) -> Result<Trace> {
    let name = trace.solution.source.name().to_owned();
    let is_clipped = |format| print::is_clipped(setting, &trace, trace.last(), format);
    if is_clipped(Picture::Svg) || is_clipped(Picture::Text) {
        bail!(UsageError::TooLargeToSet(name));
    }
    if trace.solution.whole().sections.is_empty() {
        let help = match trace.solution.result().is_blank() {
            true => trace.lesson().what_can_be_asked(),
            false => format!(
                "`clockstep new {}` prints a lesson that does",
                trace.lesson().grammar.name
            ),
        };
        bail!(UsageError::NothingAsked { name, help });
    }
    trace
        .lesson()
        .remarks
        .iter()
        .for_each(|remark| setting.tell(&format!("note: {name}: {remark}")));
    Ok(trace)
}

pub fn run(setting: Setting, order: &Worksheet, out: &mut dyn Write) -> Result<()> {
    if let Parts::AnswerSheet = order.part {
        return super::mark::answer_sheet(setting, order, out);
    }
    if order.exam {
        return print_items(setting, order, &Item::of_paper(&exam(setting, order)?), out);
    }
    print_items(
        setting,
        order,
        &Item::of_traces(&problems(setting, order)?),
        out,
    )
}

fn exam(setting: Setting, order: &Worksheet) -> Result<Paper> {
    let (only, course) = match &order.subjects[..] {
        [] => (None, Course::shipped()),
        [folder] if folder.is_dir() && Algorithm::named(&folder.to_string_lossy()).is_err() => {
            (None, super::chapters::course_in(setting, folder)?.into())
        }
        [name] => (
            Some(Algorithm::named(&name.to_string_lossy())?),
            Course::shipped(),
        ),
        _ => bail!(UsageError::ExamOfSeveral),
    };
    Terms {
        only,
        level: Some(order.level),
        seed: order.seed,
        minutes: order.minutes,
    }
    .paper(&course)
}

fn print_items(
    setting: Setting,
    order: &Worksheet,
    items: &[Item],
    out: &mut dyn Write,
) -> Result<()> {
    let write = |out: &mut dyn Write, format, parts| {
        let parts: &[Part] = match parts {
            Parts::Problems | Parts::AnswerSheet => &[Part::Problems],
            Parts::Key => &[Part::Key],
            Parts::Both => &[Part::Problems, Part::Key],
        };
        let write = if format == Print::Html {
            worksheet::html
        } else {
            worksheet::markdown
        };
        write(out, print::document_look(setting), items, parts, order.seed)
    };
    let Some(folder) = &order.out else {
        return Ok(write(out, order.format, order.part)?);
    };
    let files = [
        ("problems.md", Print::Markdown, Parts::Problems),
        ("answers.md", Print::Markdown, Parts::Key),
        ("worksheet.html", Print::Html, Parts::Both),
    ];
    let mut texts = Vec::new();
    for (name, format, parts) in files {
        let mut bytes = Vec::new();
        write(&mut bytes, format, parts)?;
        texts.push((folder.join(name), String::from_utf8(bytes)?));
    }
    super::new::write_all(setting, texts)
}
