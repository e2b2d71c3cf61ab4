//! The verdict on each order, in words.

use super::crown::Link;
use super::pseudocode;
use super::quiz;
use super::rules::{Order, Verdicts, Violation};
use crate::lesson::Lesson;
use crate::model::ArrowId;
use crate::model::words::MOST_LISTED;
use crate::trace::CodeLine;
use crate::trace::{Cell, Check, History, Rule, Step, Table, Test, Tone};

static FIFO: Rule = Rule::named(Order::Fifo.name());
static CAUSAL: Rule = Rule::named(Order::Causal.name());
static TOTAL: Rule = Rule::named(Order::Total.name());
static SYNCHRONOUS: Rule = Rule::named(Order::Synchronous.name());

fn rule(order: Order) -> &'static Rule {
    match order {
        Order::Fifo => &FIFO,
        Order::Causal => &CAUSAL,
        Order::Total => &TOTAL,
        Order::Synchronous => &SYNCHRONOUS,
    }
}

fn line(order: Order) -> CodeLine {
    match order {
        Order::Fifo => pseudocode::FIFO,
        Order::Causal => pseudocode::CAUSAL,
        Order::Total => pseudocode::TOTAL,
        Order::Synchronous => pseudocode::SYNCHRONOUS,
    }
}

pub fn opening() -> Step {
    Step::new("A run to judge")
        .because("First watch the run. At its end, it is tested against each of the four orders.")
}

/// Adds why there is a receive that the lesson does not have.
pub fn unscripted(receive: Step) -> Step {
    receive.because(
        "The lesson leaves this receive out. Only a finished run can be judged, so the rest arrives now, \
         oldest first.",
    )
}

pub fn verdict(order: Order, verdicts: &Verdicts, lesson: &Lesson, run: &History) -> Step {
    let prompt = format!("Is this run {}?", order.adjective());
    let question = quiz::before_verdict(order, verdicts, lesson, run);
    let step = Step::new(prompt)
        .applies(line(order))
        .decides(order.key())
        .ask(question);
    match verdicts.violation(order) {
        Some(Violation::Overtaking(pair)) => pair.explain(step, rule(order), lesson, run),
        Some(Violation::Disagreement(pair)) => pair.explain(step, rule(order), lesson, run),
        Some(Violation::Crown(links)) => crown(step, links, lesson, run),
        None => kept(step, order),
    }
}

fn kept(step: Step, order: Order) -> Step {
    let (formula, reason) = match order {
        Order::Fifo => (
            "no overtaking on a channel",
            "On every channel, messages arrive in the order in which they were sent.",
        ),
        Order::Causal => (
            "no effect before its cause",
            "Whenever one send happened before another, no process receives the later message first.",
        ),
        Order::Total => (
            "no opposite orders",
            "No two processes receive two common messages in opposite orders.",
        ),
        Order::Synchronous => (
            "no crown",
            "The run could be redrawn with every arrow upright, as if each message took no time.",
        ),
    };
    step.check(Check::one(
        rule(order),
        Test::fact(formula, "none found", true),
    ))
    .because(reason)
}

fn crown(mut step: Step, links: &[Link], lesson: &Lesson, run: &History) -> Step {
    let name = |arrow: ArrowId| run.arrow(arrow).name(lesson);
    for &Link { send, next } in links.iter().take(MOST_LISTED) {
        let sent = run.event(send).sends().next().map(name).unwrap_or_default();
        let receive = run.arrow(next).head.unwrap_or(send);
        let link = format!(
            "send({sent}) → receive({})   {} → {}",
            name(next),
            run.name(send),
            run.name(receive)
        );
        step = step.finding(link).tagged(next, Tone::Bad, "crown");
    }
    let found = format!("a crown of {}", links.len());
    step.check(Check::one(&SYNCHRONOUS, Test::fact("no crown", found, false))).because(
        "If messages took no time, each of these would have to come before the next, in a circle. That is impossible.",
    )
}

/// The verdicts on the orders that have been `judged` so far.
pub fn table(verdicts: &Verdicts, judged: &[Order]) -> Table {
    let row = |order: Order| {
        let verdict = if verdicts.keeps(order) {
            "✓ yes"
        } else {
            "✗ no"
        };
        (
            order.name().into(),
            vec![Cell::text(if judged.contains(&order) {
                verdict
            } else {
                ""
            })],
        )
    };
    Table::new(["Order", "kept by this run"], Order::ALL.map(row))
}

pub fn closing(verdicts: &Verdicts) -> Step {
    let class = verdicts
        .narrowest_class()
        .map_or("asynchronous", Order::adjective);
    Step::new("The verdict")
        .finding("synchronous ⊂ causal ⊂ FIFO ⊂ asynchronous")
        .because(format!(
            "Each class lies inside the next (⊂). The smallest that holds this run is {class}."
        ))
}
