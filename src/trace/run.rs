//! Drives a machine through a lesson, a beat at a time.

use super::damage::{self, Damage};
use super::limits::within_limits;
use super::{At, Check, Counters, Machine, Recorder, Rule, Step, Test, schedule};
use crate::lesson::{Lesson, Line, Problem, Problems, Statement};
use crate::model::EventId;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Opening,
    /// About to play the line at this position.
    Script(usize),
    /// Inside `everything arrives`, at this position.
    Draining(usize),
    WindingDown,
    Analysing,
    Review(usize),
    Audit(usize),
    Closing,
    Done,
}

#[derive(Clone)]
pub(super) struct Run {
    pub lesson: Rc<Lesson>,
    /// Positions in the lesson's lines, in the order in which they happen.
    pub order: Rc<[usize]>,
    pub machine: Box<dyn Machine>,
    pub phase: Phase,
    pub beats: usize,
    pub counters: Counters,
    pub damage: Rc<[Rc<dyn Damage>]>,
}

impl Run {
    pub fn new(lesson: Rc<Lesson>, machine: Box<dyn Machine>) -> Result<Self, Problem> {
        let order = if lesson.ordered {
            (0..lesson.lines.len()).collect()
        } else {
            schedule::order(&lesson, machine.clone())?.into()
        };
        Ok(Self {
            lesson,
            order,
            machine,
            phase: Phase::Opening,
            beats: 0,
            counters: Counters::default(),
            damage: Rc::new([]),
        })
    }

    pub fn beat(&mut self, out: &mut Recorder) -> Result<(), Problems> {
        out.counters = self.counters;
        if !self.machine.follow_up(out) {
            self.phase = self.advance(out)?;
        }
        self.counters = out.counters;
        self.beats += 1;
        Ok(())
    }

    fn advance(&mut self, out: &mut Recorder) -> Result<Phase, Problems> {
        let lesson = Rc::clone(&self.lesson);
        Ok(match self.phase {
            Phase::Opening => {
                out.start_idle(self.machine.idle_at_first());
                if let Some(values) = self.machine.starting_values() {
                    values
                        .each()
                        .for_each(|(process, value)| out.start_with(process, value));
                }
                out.step(&*self.machine, At::Nowhere, |_| self.opening());
                Phase::Script(0)
            }
            Phase::Script(at) if at == self.order.len() => Phase::WindingDown,
            Phase::Script(at) => self.play(at, &lesson.lines[self.order[at]], out)?,
            Phase::Draining(at) => {
                let oldest = self.machine.in_flight().next();
                let line = &lesson.lines[self.order[at]];
                match oldest {
                    Some(next) => self
                        .machine
                        .apply(next, out)
                        .map_err(|refusal| refusal.at(line.span, next, &lesson))?,
                    None if self.machine.wind_down(out) => {}
                    None => return Ok(Phase::Script(at + 1)),
                }
                within_limits(&lesson, line, out.counters)?;
                self.phase
            }
            Phase::WindingDown if self.machine.wind_down(out) => {
                lesson
                    .lines
                    .last()
                    .map_or(Ok(()), |line| within_limits(&lesson, line, out.counters))?;
                self.phase
            }
            Phase::WindingDown => Phase::Analysing,
            Phase::Analysing => {
                let mut problems = Problems::default();
                if let Some(run) = out.history() {
                    self.machine.analyse(run, &mut problems);
                    self.damage = lesson
                        .broken
                        .and_then(|_| self.machine.audit(run))
                        .unwrap_or_default()
                        .into();
                }
                if problems.is_empty() {
                    Phase::Review(0)
                } else {
                    return Err(problems);
                }
            }
            Phase::Review(index)
                if !out.wants_outcome_only() && self.machine.review(index, out) =>
            {
                Phase::Review(index + 1)
            }
            Phase::Review(_) if lesson.broken.is_some() => Phase::Audit(0),
            Phase::Review(_) => Phase::Closing,
            Phase::Audit(index) => {
                let found = self.damage.get(index);
                out.step(&*self.machine, At::Nowhere, |run| match found {
                    Some(found) => damage::step(&**found, &lesson, run),
                    None => self.with_cut(no_damage()),
                });
                if index + 1 < self.damage.len() {
                    Phase::Audit(index + 1)
                } else {
                    Phase::Closing
                }
            }
            Phase::Closing | Phase::Done => {
                out.step(&*self.machine, At::Nowhere, |run| {
                    let mut step = self.machine.closing(run).decides("goal");
                    step.notes
                        .extend(lesson.takeaway.as_deref().map(Into::into));
                    step
                });
                Phase::Done
            }
        })
    }

    fn with_cut(&self, mut step: Step) -> Step {
        step.spotlight.cut = self.machine.cut_so_far();
        step
    }

    fn opening(&self) -> Step {
        let mut step = self
            .lesson
            .remarks
            .iter()
            .fold(self.machine.opening(), Step::because);
        if let Some(rule) = self.lesson.broken {
            step = step.because(format!("Broken on purpose: {}.", rule.about));
        }
        step.notes
            .extend(self.lesson.about.as_deref().map(Into::into));
        step
    }

    fn play(&mut self, at: usize, line: &Line, out: &mut Recorder) -> Result<Phase, Problem> {
        out.note.clone_from(&line.note);
        let Statement::Move(next) = line.statement else {
            out.outcome(&*self.machine, At::Nowhere, |_| {
                self.with_cut(Step::new("Everything arrives")).because(
                    "Every message in flight now arrives, oldest first, and so does every message that is sent as a result.",
                )
            });
            return Ok(Phase::Draining(at));
        };
        let first = out.counters.events;
        self.machine
            .apply(next, out)
            .map_err(|refusal| refusal.at(line.span, next, &self.lesson))?;
        if let Some(text) = &line.text {
            out.text(EventId::new(first), text);
        }
        if let Some(alias) = &line.alias {
            // A move may set off other events before its own, so an arrival is preferred.
            let own = |run: &super::History| {
                (first..run.events.len())
                    .map(EventId::new)
                    .filter(|&event| run.event(event).process == next.process)
                    .min_by_key(|&event| run.event(event).arrives.is_none())
            };
            if let Some(event) = out.history().and_then(own) {
                out.name(event, alias);
            }
        }
        within_limits(&self.lesson, line, out.counters).map(|()| Phase::Script(at + 1))
    }
}

static AUDIT: Rule = Rule::named("Audit");

fn no_damage() -> Step {
    Step::new("Independent check: no damage")
        .check(Check::one(&AUDIT, Test::fact("the promise is kept", "in this run", true)))
        .because("The broken rule did no harm in this order of arrivals. It may do harm in another order.")
        .decides("damage")
}
