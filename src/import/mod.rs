//! The log of a program that keeps vector clocks, checked and turned into a `vector` lesson.

mod clock;
mod error;
mod executions;
mod hosts;
mod javascript;
mod json_lines;
mod layout;
mod names;
mod pattern;
mod recognise;
mod run;
#[cfg(test)]
mod tests;
mod write;

use crate::lesson::{Source, limits, read_text};
use crate::model::words::{counted, joined};
use clock::{Entries, Syntax};
use error::{ImportError, Place, excerpt};
use run::Run;
use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

/// In all the files of a run together.
const MOST_LINES: usize = 4 * limits::EVENTS;

pub struct Log {
    name: String,
    text: String,
}

impl Log {
    pub fn new(name: &str, text: String) -> Self {
        let text = if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text };
        Self { name: name.replace('\n', " "), text: without_colour(text) }
    }

    pub fn bytes(&self) -> usize {
        self.text.len()
    }

    fn file_name(&self) -> &str {
        Path::new(&self.name).file_name().and_then(|name| name.to_str()).unwrap_or(&self.name)
    }
}

/// Takes out the escape sequences with which a program colours its output.
fn without_colour(text: String) -> String {
    if !text.contains('\x1b') {
        return text;
    }
    let sequence = regex_lite::Regex::new(r"\x1b(\[[0-9;:?]*[A-Za-z]|\(B)").expect("the pattern is valid");
    sequence.replace_all(&text, "").into_owned()
}

/// One event as it was logged.
struct Record<'a> {
    place: Place<'a>,
    /// Only a guess, until [`hosts::settle`] has been through `naming`.
    host: Cow<'a, str>,
    naming: Naming<'a>,
    /// `None` if it cannot be read.
    clock: Option<Entries<'a>>,
    time: Option<u64>,
    text: Cow<'a, str>,
}

/// What a line says about its host.
enum Naming<'a> {
    Certain,
    /// It names several hosts of its clock, in this order.
    OneOf(Vec<&'a str>),
    /// Its clock's entries are numbered, and one of these words stands for a number.
    Label(Vec<Cow<'a, str>>),
}

impl<'a> Naming<'a> {
    /// For a line that says which word is its host.
    fn of(host: Cow<'a, str>, entries: &Entries, syntax: Syntax) -> Self {
        let is_key = syntax != Syntax::Array && clock::count_of(entries, &host).is_some();
        let is_number = syntax != Syntax::Array && host.parse::<u32>().is_ok();
        if is_key || is_number || !clock::is_numbered(entries) {
            Self::Certain
        } else {
            Self::Label(vec![host])
        }
    }
}

/// What was found in one execution.
#[derive(Default)]
struct Found<'a> {
    records: Vec<Record<'a>>,
    passed_over: Vec<Place<'a>>,
    /// Whether an event's text could as well be on the line before its clock as on the line after.
    guessed_order: bool,
}

#[derive(Clone, Copy, Default)]
pub struct Choices<'a> {
    pub pattern: Option<&'a str>,
    /// Counted from 1.
    pub execution: Option<usize>,
}

pub struct Opened {
    pub source: Source,
    /// What was left out or assumed in reading a log.
    pub remarks: Vec<String>,
}

/// A lesson as it stands, or a log as a lesson.
pub fn open(name: &str, reader: impl Read) -> anyhow::Result<Opened> {
    let text = read_text(name, reader)?;
    let log = Log::new(name, text.clone());
    if !recognise::is_log(name, &log.text) {
        return Ok(Opened { source: Source::new(name, &text), remarks: Vec::new() });
    }
    Ok(import(&[log], Choices::default())?)
}

/// The logs are the files of one program.
pub fn import(logs: &[Log], choices: Choices) -> Result<Opened, ImportError> {
    within_limit("bytes", logs.iter().map(Log::bytes).sum(), limits::BYTES)?;
    within_limit("lines", logs.iter().map(|log| log.text.lines().count()).sum(), MOST_LINES)?;
    let mut executions = executions::read(logs, choices.pattern)?;
    let number = choices.execution.unwrap_or(1);
    let Some(index) = number.checked_sub(1).filter(|&index| index < executions.len()) else {
        return Err(ImportError::NoSuchExecution { asked: number, known: executions::listed(&executions) });
    };
    hosts::settle(&mut executions[index].found.records)?;
    let execution = &executions[index];
    let run = Run::new(&execution.found.records)?;
    let mut title = excerpt(&joined(logs.iter().map(Log::file_name), ", "));
    let mut remarks = remarks(&execution.found, &run);
    if executions.len() > 1 {
        title.push_str(&format!(", execution {number}"));
    }
    if executions.len() > 1 && choices.execution.is_none() {
        remarks.push(format!(
            "This is the first of {} executions. `clockstep import --execution N` takes another: {}.",
            executions.len(),
            executions::listed(&executions)
        ));
    }
    let lesson = write::lesson(&run, &title, &remarks)?;
    Ok(Opened { source: Source::new(logs.first().map_or("", |log| &log.name), &lesson), remarks })
}

fn within_limit(what: &'static str, count: usize, limit: usize) -> Result<(), ImportError> {
    if count > limit { Err(ImportError::TooLarge { what, limit }) } else { Ok(()) }
}

fn remarks(found: &Found, run: &Run) -> Vec<String> {
    let passed_over = match &found.passed_over[..] {
        [] => "No line was passed over.".into(),
        [only] => format!("1 line was passed over: {only}."),
        all @ [first, ..] => format!("{} lines were passed over, the first at {first}.", all.len()),
    };
    let (events, hosts) = (counted(found.records.len(), "event"), counted(run.hosts.len(), "host"));
    let mut remarks = vec![format!("The log has {events} of {hosts}, and its clocks agree. {passed_over}")];
    if run.unlogged() > 0 {
        remarks.push(format!(
            "The clocks also count {}. What arrived at such an event is drawn at the next logged one.",
            counted(run.unlogged(), "unlogged event")
        ));
    }
    if found.guessed_order {
        remarks.push("Each event's text is taken from the line after its clock, not the one before.".into());
    }
    remarks
}
