//! The JSON of `solve` and `trace`. Its keys are a contract.

use crate::algorithms::Algorithm;
use crate::lesson::FORMAT_VERSION;
use crate::model::words::joined;
use crate::trace::{Check, Solution, Step};
use crate::view::Look;
use crate::view::sheet::Sheet;
use serde::Serialize;
use serde_json::ser::Formatter;
use std::io::{self, Write};

/// In ASCII, other characters are escaped, so that nothing is lost.
struct Escaping(bool);

impl Formatter for Escaping {
    fn write_string_fragment<W: ?Sized + Write>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        if !self.0 || fragment.is_ascii() {
            return out.write_all(fragment.as_bytes());
        }
        fragment.encode_utf16().try_for_each(|unit| {
            match u8::try_from(unit).ok().filter(u8::is_ascii) {
                Some(byte) => out.write_all(&[byte]),
                None => write!(out, "\\u{unit:04x}"),
            }
        })
    }
}

fn write(out: &mut dyn Write, look: Look, value: &impl Serialize) -> io::Result<()> {
    Ok(value.serialize(&mut serde_json::Serializer::with_formatter(
        out,
        Escaping(look.ascii),
    ))?)
}

/// Prints one JSON value on one line.
pub fn print(out: &mut dyn Write, look: Look, value: &impl Serialize) -> io::Result<()> {
    write(out, look, value)?;
    writeln!(out)
}

#[derive(Serialize)]
struct JsonTest<'a> {
    formula: &'a str,
    numbers: &'a str,
    holds: bool,
}

#[derive(Serialize)]
struct JsonCheck<'a> {
    rule: &'a str,
    holds: bool,
    tests: Vec<JsonTest<'a>>,
}

#[derive(Serialize)]
struct JsonStep<'a> {
    process: Option<&'a str>,
    event: Option<String>,
    text: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    logged: Option<&'a str>,
    check: Option<JsonCheck<'a>>,
    line: Option<usize>,
    notes: &'a [crate::model::Name],
}

fn json_check(check: &Check) -> JsonCheck<'_> {
    let tests = check.tests.iter().map(|test| JsonTest {
        formula: &test.formula,
        numbers: &test.numbers,
        holds: test.holds,
    });
    JsonCheck {
        rule: check.rule.label,
        holds: check.holds,
        tests: tests.collect(),
    }
}

fn json_step<'a>(solution: &'a Solution, step: &'a Step) -> JsonStep<'a> {
    const UNBROKEN: usize = 10_000;
    JsonStep {
        process: step.process.map(|process| solution.lesson.name(process)),
        event: step.event.map(|event| solution.history.name(event)),
        text: joined(
            Sheet::new(Look::default(), UNBROKEN)
                .say(&*step.title)
                .rows(step)
                .say(&*step.reason)
                .lines(0),
            "\n",
        ),
        logged: step.text.as_deref(),
        check: step.own_check().map(json_check),
        line: step.line.map(|line| line.number),
        notes: &step.notes,
    }
}

pub fn trace(out: &mut dyn Write, look: Look, solution: &Solution) -> io::Result<()> {
    write!(out, "{{\"version\":{FORMAT_VERSION},\"title\":")?;
    write(out, look, &solution.title())?;
    write!(
        out,
        ",\"algorithm\":\"{}\",\"processes\":",
        solution.lesson.grammar.name
    )?;
    write(out, look, &solution.lesson.names.to_vec())?;
    write!(out, ",\"rules\":")?;
    let rules = Algorithm::of(&solution.lesson).pseudocode.iter();
    write(
        out,
        look,
        &rules
            .map(|line| solution.lesson.symbols.in_rule(&line.to_string()))
            .collect::<Vec<_>>(),
    )?;
    write!(out, ",\"steps\":[")?;
    solution.steps().try_for_each(|(id, ref step)| {
        out.write_all(if id.index() == 0 { b"\n" } else { b",\n" })?;
        write(out, look, &json_step(solution, step))
    })?;
    write!(out, "\n],\"result\":")?;
    write(out, look, solution.result())?;
    writeln!(out, "}}")
}
