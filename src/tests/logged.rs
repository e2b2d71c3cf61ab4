//! Events as a program's log has them: with a text, merging several messages, receiving and sending at once.

use super::branching::explored;
use super::whole::flawless;
use super::{assert_has, refusal, result, steps, trace};
use crate::branch::{Draft, split};
use crate::diagram::Detail;
use crate::export::{figure, json, markdown, svg, text};
use crate::model::words::joined;
use crate::model::{EventId, StepId};
use crate::study::generate::Dice;
use crate::trace::lattice::Lattice;
use crate::trace::{OwnAnswers, Trace};
use crate::view::Look;
use serde_json::json;

const SIZE: usize = 4;
const EVENTS: usize = 10;
const START: &str = "algorithm: vector\nprocesses: [A, B, C]\n";
const GATHER: &str = "script:
- {do: A sends m1 to C, text: first}
- {do: B sends m2 to C, text: '<b>*bold*</b>'}
- {do: C receives m1 and m2 and sends m3 to A, text: both}
- {do: A ticks, text: late}
";

/// A random run, and for each event its process and a bit for each event in its past, itself included.
fn random(seed: u64) -> (Trace, Vec<(usize, u32)>) {
    let mut dice = Dice::new(seed);
    let mut events = Vec::<(usize, u32)>::new();
    let mut script = String::new();
    let mut flying: Vec<(usize, usize)> = Vec::new();
    for event in 0..EVENTS {
        let me = dice.below(SIZE);
        let taken: Vec<usize> = flying
            .extract_if(.., |item| item.0 == me && dice.chance(80))
            .map(|item| item.1)
            .collect();
        let to: Vec<usize> = (0..SIZE)
            .filter(|&other| other != me && dice.chance(45))
            .collect();
        let causes = (0..event).filter(|cause| events[*cause].0 == me || taken.contains(cause));
        let past = causes.fold(1 << event, |past, cause| past | events[cause].1);
        events.push((me, past));
        flying.extend(to.iter().map(|&other| (other, event)));
        let receives = format!(
            "receives {}",
            joined(taken.iter().map(|cause| format!("m{cause}")), " and ")
        );
        let sends = format!(
            "sends m{event} to {}",
            joined(to.iter().map(|other| format!("P{other}")), " and ")
        );
        let predicate = match (taken.is_empty(), to.is_empty()) {
            (true, true) => "ticks".into(),
            (true, false) => sends,
            (false, true) => receives,
            (false, false) => format!("{receives} and {sends}"),
        };
        script += &format!("- P{me} {predicate} as x{event}\n");
    }
    (
        trace(&format!(
            "algorithm: vector\nprocesses: [P0, P1, P2, P3]\nscript:\n{script}"
        )),
        events,
    )
}

#[test]
fn clocks_chains_and_cuts_agree_with_the_graph() {
    for seed in 0..60 {
        let (trace, events) = random(seed);
        let run = trace.history();
        let solved = result(&trace);
        for (b, &(_, past)) in events.iter().enumerate() {
            let known = |process| {
                (0..EVENTS)
                    .filter(|&a| past >> a & 1 == 1 && events[a].0 == process)
                    .count()
            };
            assert_eq!(
                solved["events"][format!("x{b}")],
                json!((0..SIZE).map(known).collect::<Vec<_>>())
            );
            for a in (0..EVENTS).filter(|&a| a != b) {
                let chain = run.chain(EventId::new(a), EventId::new(b));
                assert_eq!(
                    chain.is_some(),
                    past >> a & 1 == 1,
                    "seed {seed}: x{a}, x{b}"
                );
                let Some(hops) = chain else { continue };
                let mut ends = vec![a];
                ends.extend(
                    hops.iter()
                        .flat_map(|&(arrow, head)| [run.arrow(arrow).tail.index(), head.index()]),
                );
                ends.push(b);
                assert!(
                    ends.chunks(2)
                        .all(|leg| leg[0] <= leg[1] && events[leg[0]].0 == events[leg[1]].0)
                );
            }
        }
        let is_closed =
            |cut: &u32| (0..EVENTS).all(|a| cut >> a & 1 == 0 || events[a].1 & !cut == 0);
        assert_eq!(
            Lattice::of(run).unwrap().count,
            (0..1 << EVENTS).filter(is_closed).count()
        );
    }
}

#[test]
fn questions_branches_and_figures_hold_every_merge() {
    for seed in 0..8 {
        let (trace, _) = random(seed);
        let run = trace.history();
        let solved = result(&trace);
        let asked = steps(&trace)
            .into_iter()
            .filter_map(|step| Some((step.event?, step.question?.answer)));
        let labels = run
            .each_event()
            .map(|(id, event)| (id, event.label.clone().unwrap().1));
        assert_eq!(asked.collect::<Vec<_>>(), labels.collect::<Vec<_>>());
        let (script, _) = split(&trace, trace.last());
        assert_eq!(
            result(&Draft::from_trace(&trace).play(&script, EVENTS).unwrap()),
            solved
        );
        let drawn = figure::finished(Look::default(), &trace, Detail::Full);
        assert_eq!(
            drawn.matches(['▼', '▲']).count(),
            run.arrows.iter().filter_map(|arrow| arrow.head).count(),
            "{drawn}"
        );
        let drawn = svg::finished(Look::default(), &trace, Detail::Problem);
        assert!(
            run.each_arrow()
                .all(|(_, arrow)| drawn.contains(&format!(">{}<", arrow.name(trace.lesson()))))
        );
        let attempt = flawless(trace);
        let solved = attempt.trace.solution.result();
        for part in attempt.whole.parts() {
            assert_eq!(
                Some(&part.ask(&OwnAnswers::new(solved)).answer),
                part.path.find(solved)
            );
        }
    }
}

#[test]
fn exports_carry_a_text_as_text() {
    let trace = trace(&format!("{START}{GATHER}"));
    let look = Look::default();
    let mut printed = [Vec::new(), Vec::new(), Vec::new()];
    text::trace(&mut printed[0], look, &trace.solution).unwrap();
    markdown::trace(&mut printed[1], look, &trace.solution).unwrap();
    json::trace(&mut printed[2], look, &trace.solution).unwrap();
    let wanted = [
        "> <b>*bold*</b>",
        r"Logged: &lt;b&gt;\*bold\*&lt;/b&gt;",
        r#""logged":"<b>*bold*</b>""#,
    ];
    for (printed, wanted) in printed.iter().zip(wanted) {
        assert_has(&String::from_utf8_lossy(printed), wanted);
    }
    assert_has(
        &svg::diagram(look, &trace, StepId::new(2), Detail::Full),
        "e21: &lt;b&gt;*bold*",
    );
}

#[test]
fn a_branch_keeps_each_text_with_its_own_event() {
    let original = trace(&format!("{START}{GATHER}"));
    let (mut script, _) = split(&original, original.last());
    script.insert(1, "A ticks".into());
    let branch = Draft::from_trace(&original).play(&script, 2).unwrap();
    let texts = branch
        .history()
        .texts
        .iter()
        .map(|(event, text)| format!("{} {text}", branch.history().name(*event)));
    assert_eq!(
        joined(texts, ", "),
        "e11 first, e21 <b>*bold*</b>, e31 both, e13 late"
    );
}

#[test]
fn a_search_keeps_a_merge_whole() {
    // Only m3 is free: it reaches A before or after the tick.
    assert_eq!(
        explored(&trace(&format!("{START}{GATHER}")), 1000)
            .findings
            .orders,
        2
    );
}

#[test]
fn faults_are_named() {
    let sent = "script:\n- A sends a to C\n- B sends b to C\n";
    let cycle = "timelines:\n  A: [sends a to C]\n  B: [receives c and sends b to C]\n  C: [receives a and b and sends c to B]";
    for (algorithm, rest, words) in [
        (
            "vector",
            format!("{sent}- C receives a and c"),
            "`c` is received, but nothing sends it",
        ),
        (
            "vector",
            format!("{sent}- C receives a and a"),
            "receives `a` twice",
        ),
        (
            "vector",
            format!("{sent}- C receives a from B and b"),
            "sent by A, not by B",
        ),
        (
            "vector",
            format!("{sent}- C receives a and sends c to A and ticks"),
            "a second event",
        ),
        (
            "vector",
            format!("{sent}- C receives a as x and sends c to A"),
            "put `as` at the end",
        ),
        (
            "vector",
            format!("{sent}- everything arrives\n- C receives a and b"),
            "`a` is not in flight",
        ),
        ("vector", cycle.into(), "hold a cycle"),
        ("vector", "hosts: {D: far}".into(), "no process `D`"),
        (
            "lamport",
            format!("{sent}- C receives a and b"),
            "no events that receive several messages",
        ),
        (
            "matrix",
            format!("{sent}- C receives a and sends c to A"),
            "a second event",
        ),
        (
            "lamport",
            "script: [{do: A ticks, text: up}]".into(),
            "have no `text`",
        ),
    ] {
        assert_has(
            &refusal(format!(
                "algorithm: {algorithm}\nprocesses: [A, B, C]\n{rest}"
            )),
            words,
        );
    }
}
