//! A lesson with its arrivals set free. Each process keeps its own sends, ticks and starts in their order,
//! and any message may arrive at any time after it is sent.

use crate::lesson::{Action, Deed, Lesson, Move};
use crate::model::PerProcess;
use crate::trace::audit::Damage;
use crate::trace::{History, Machine, Recorder};
use std::rc::Rc;

#[derive(Clone)]
pub struct Walk {
    plans: Rc<PerProcess<Vec<Move>>>,
    done: PerProcess<usize>,
    machine: Box<dyn Machine>,
    pub history: History,
}

impl Walk {
    pub fn new(lesson: &Lesson, machine: Box<dyn Machine>) -> Self {
        let mut plans = PerProcess::filled(lesson.size(), Vec::new());
        for line in &lesson.lines {
            match line.deed {
                Deed::Move(Move { action: Action::Receive { .. }, .. }) | Deed::EverythingArrives => {}
                Deed::Move(own) => plans[own.process].push(own),
            }
        }
        Self {
            plans: Rc::new(plans),
            done: PerProcess::filled(lesson.size(), 0),
            machine,
            history: History::new(lesson.size()),
        }
    }

    /// Each process's next move of its own. The algorithm may yet refuse it.
    pub fn initiatives(&self) -> Vec<Move> {
        self.plans.each().filter_map(|(process, plan)| plan.get(self.done[process]).copied()).collect()
    }

    /// Oldest first. The algorithm may yet refuse one, as a FIFO channel does all but its oldest.
    pub fn arrivals(&self) -> Vec<Move> {
        self.machine.in_flight().collect()
    }

    /// Makes the move and all that follows from it. False, with nothing changed, if it is refused.
    pub fn take(&mut self, next: Move) -> bool {
        let mut out = Recorder::hurried(&mut self.history);
        if self.machine.apply(next, &mut out).is_err() {
            return false;
        }
        while self.machine.follow_up(&mut out) {}
        self.done[next.process] += usize::from(!matches!(next.action, Action::Receive { .. }));
        true
    }

    /// Does one thing that a broken rule has put off. False if there is none.
    pub fn wind_down(&mut self) -> bool {
        self.machine.wind_down(&mut Recorder::hurried(&mut self.history))
    }

    /// The damage, were the script to end here. `None` if the algorithm promises nothing.
    pub fn audit(mut self) -> Option<Vec<Damage>> {
        while self.wind_down() {}
        self.machine.audit(&self.history)
    }
}
