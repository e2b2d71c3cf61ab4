//! `read`: opens or prints the course, a chapter, or definitions.

use super::args::Listing;
use super::error::UsageError;
use super::print::document_look;
use super::{Setting, has_screen, interactive};
use crate::course::{Course, Glossary, Term};
use crate::export::{self, json};
use crate::model::words::closest;
use crate::tui;
use anyhow::{Result, bail};
use std::io::Write;
use std::path::Path;

const EVERY_TERM: &str = "glossary";

pub fn run(setting: Setting, words: &[String], format: Listing, out: &mut dyn Write) -> Result<()> {
    let asked = words.join(" ");
    let found = if asked.is_empty() {
        Some((Course::shipped(), None))
    } else {
        super::chapters::find(setting, Path::new(&asked))?.map(|(course, at)| (course, Some(at)))
    };
    let Some((course, chapter)) = found else {
        return define(setting, &asked, format, out);
    };
    match (format, chapter) {
        (Listing::Json, _) => export::course::as_json(out, document_look(setting), &course)?,
        _ if has_screen() => {
            let mut app = interactive::app(setting)?;
            app.read(course, chapter)?;
            tui::run(app)?;
        }
        (Listing::Text, Some(at)) => export::course::chapter(out, setting.look, &course, at)?,
        (Listing::Text, None) => export::course::contents(out, setting.look, &course)?,
    }
    Ok(())
}

fn define(setting: Setting, asked: &str, format: Listing, out: &mut dyn Write) -> Result<()> {
    let course = Course::shipped();
    let glossary = Glossary::of(&course);
    let terms: Vec<Term> = if asked.eq_ignore_ascii_case(EVERY_TERM) {
        glossary.alphabetical()
    } else {
        glossary.senses(asked)
    };
    if terms.is_empty() {
        let ids = course.chapters.iter().map(|chapter| chapter.id.as_str());
        let guess = glossary
            .nearest(asked)
            .or_else(|| closest(asked, ids.chain([EVERY_TERM])));
        bail!(UsageError::NoSuchTerm {
            name: asked.into(),
            guess: guess.map(str::to_lowercase)
        });
    }
    match format {
        Listing::Text => export::course::terms(out, setting.look, &course, &terms)?,
        Listing::Json => {
            let entries: Vec<_> = terms
                .into_iter()
                .map(|term| export::course::term_as_json(&course, term))
                .collect();
            json::print(out, document_look(setting), &entries)?;
        }
    }
    Ok(())
}
