//! A whole problem, and what a student has written on it.

use super::examiner::{self, MarkedPart};
use crate::trace::Asked;
use crate::trace::{Trace, WholeProblem};
use std::rc::Rc;

#[derive(Clone)]
pub struct Attempt {
    pub trace: Rc<Trace>,
    pub whole: WholeProblem,
    /// One for each part, and empty where nothing is written.
    pub answers: Vec<String>,
}

impl Attempt {
    pub fn new(trace: Rc<Trace>) -> Self {
        Self::asking(trace, Asked::Always)
    }

    pub fn asking(trace: Rc<Trace>, rarest: Asked) -> Self {
        let whole = trace.solution.whole_up_to(rarest);
        Self {
            answers: vec![String::new(); whole.parts().count()],
            trace,
            whole,
        }
    }

    pub fn mark(&self) -> Vec<MarkedPart> {
        examiner::mark(&self.whole, self.trace.solution.result(), &self.answers)
    }
}
