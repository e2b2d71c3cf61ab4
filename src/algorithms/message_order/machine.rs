//! Plays a run to its end, then judges it against each order in turn.

use super::rules::{Order, Verdicts};
use super::{explain, quiz, whole};
use crate::engine::plain_run::PlainRun;
use crate::lesson::{Lesson, Move, Problems};
use crate::model::{ProcessId, Value};
use crate::trace::{
    At, Describe, History, Judge, Machine, Moves, Recorder, Refusal, Search, Step, Table,
    WholeProblem,
};
use std::rc::Rc;

pub fn build(lesson: &Rc<Lesson>, _: &mut Problems) -> Option<Box<dyn Machine>> {
    Some(Box::new(MessageOrder {
        run: PlainRun::new(lesson),
        verdicts: Rc::default(),
        judged: 0,
    }))
}

#[derive(Clone)]
struct MessageOrder {
    run: PlainRun,
    verdicts: Rc<Verdicts>,
    /// How many of the verdicts have been shown.
    judged: usize,
}

impl Moves for MessageOrder {
    fn in_flight(&self) -> Box<dyn Iterator<Item = Move> + '_> {
        self.run.network.arrivals()
    }

    fn apply(&mut self, next: Move, out: &mut Recorder) -> Result<(), Refusal> {
        let event = self.run.apply(next, out)?;
        out.outcome(self, event, |run| {
            self.run
                .explain(next, event, run)
                .ask(quiz::sent_before(event, &self.run.lesson, run))
        });
        Ok(())
    }

    fn wind_down(&mut self, out: &mut Recorder) -> bool {
        let Some(oldest) = self.in_flight().next() else {
            return false;
        };
        let Ok(event) = self.run.apply(oldest, out) else {
            return false;
        };
        out.step(self, event, |run| {
            explain::unscripted(self.run.explain(oldest, event, run))
        });
        true
    }
}

impl Describe for MessageOrder {
    fn board(&self, _: Option<ProcessId>) -> Vec<Table> {
        vec![
            explain::table(&self.verdicts, &Order::ALL[..self.judged]),
            self.run.channels(),
        ]
    }

    fn opening(&self) -> Step {
        explain::opening()
    }

    fn closing(&self, _: &History) -> Step {
        explain::closing(&self.verdicts)
    }
}

impl Judge for MessageOrder {
    fn analyse(&mut self, run: &History, _: &mut Problems) {
        self.verdicts = Rc::new(Verdicts::of(run, self.run.lesson.messages.len()));
    }

    fn review(&mut self, index: usize, out: &mut Recorder) -> bool {
        let Some(&order) = Order::ALL.get(index) else {
            return false;
        };
        self.judged = index + 1;
        out.step(self, At::Nowhere, |run| {
            explain::verdict(order, &self.verdicts, &self.run.lesson, run)
        });
        true
    }

    fn result(&self, run: &History) -> Vec<(&'static str, Value)> {
        let mut result = self.verdicts.by_key();
        result.extend(whole::result(&self.verdicts, &self.run.lesson, run));
        result
    }

    fn answers(&self, _: &History) -> Option<Vec<(&'static str, Value)>> {
        Some(self.verdicts.by_key())
    }

    fn whole(&self, run: &History) -> WholeProblem {
        whole::problem(&self.verdicts, &self.run.lesson, run)
    }
}

impl Search for MessageOrder {}
