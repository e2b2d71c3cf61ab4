//! `explore`: every arrival order of a lesson's messages.

use super::args::Listing;
use super::{Setting, find, has_screen, interactive, print};
use crate::branch::explore::{Explorer, Findings};
use crate::branch::{self, Draft};
use crate::export::json;
use crate::lesson::Node;
use crate::trace::Tone;
use crate::tui::{self, Origin, Stepper};
use crate::waiting::Waiting;
use anyhow::{Result, anyhow, bail};
use std::io::Write;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};

pub fn run(
    setting: Setting,
    lesson: &Path,
    broken: Option<&str>,
    bound: usize,
    format: Listing,
    out: &mut dyn Write,
) -> Result<()> {
    let mut solution = find::solution(setting, lesson)?;
    let grammar = solution.lesson.grammar;
    if !grammar.scripted() {
        bail!("{} has no script, and so no arrival orders to explore", grammar.name);
    }
    if let Some(name) = broken {
        let rules: Vec<_> = grammar.breaks.iter().map(|&rule| (rule.name(), rule)).collect();
        let rule = Node::scalar(name).one_of(&format!("a rule that {} can break", grammar.name), &rules);
        let rule = rule.map_err(|problem| {
            anyhow!("{}\n  = help: {}", problem.message, problem.help.unwrap_or_default())
        })?;
        let script: Vec<String> =
            solution.lines().map(|line| branch::sentence(&solution.lesson, line)).collect();
        solution = Draft::of(&solution.lesson, solution.title(), solution.source.name())
            .breaking(Some(rule))
            .play(&script, 0)?
            .solution;
    }
    let interrupted = Arc::<AtomicBool>::default();
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&interrupted))?;
    let (mut explorer, waiting) = (Explorer::new(&solution, bound), Waiting::start("exploring"));
    while !explorer.is_done() && !interrupted.load(SeqCst) {
        explorer.work(2000);
        if let Some(waiting) = &waiting {
            let Findings { states, orders, .. } = explorer.findings;
            waiting.update(format!("{states} states, {orders} orders; Ctrl-C stops"));
        }
    }
    drop(waiting);
    let (findings, failing) = (&explorer.findings, explorer.failing_lesson().transpose()?);
    let text = failing.as_ref().map(|trace| trace.solution.source.text().to_string());
    if format == Listing::Json {
        let safe = if findings.unsafe_orders > 0 {
            Some(false)
        } else {
            (findings.exhausted && findings.judged).then_some(true)
        };
        let report = serde_json::json!({
            "orders": findings.orders, "states": findings.states, "exhausted": findings.exhausted,
            "safe": safe, "failing_orders": findings.unsafe_orders, "failing_lesson": text,
        });
        return Ok(json::print(out, print::document_look(setting), &report)?);
    }
    let shortest = if findings.exhausted { "A shortest failing order" } else { "A failing order" };
    match (failing, text) {
        (Some(trace), _) if has_screen() => {
            let mut app = interactive::app(setting)?;
            app.stepper =
                Some(Stepper::new(setting.look, Origin::Passing, Rc::new(trace), Default::default()));
            app.say(Tone::Note, format!("{} This is {}.", findings.report(), shortest.to_lowercase()));
            tui::run(app)?;
            writeln!(out, "{}", findings.report())?;
        }
        // The report is a comment, so that the whole output is a lesson.
        (_, Some(text)) => write!(out, "# {}\n# {shortest}:\n{text}", findings.report())?,
        _ => writeln!(out, "{}", findings.report())?,
    }
    Ok(())
}
