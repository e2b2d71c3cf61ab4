//! The working of a problem, opened from its review. It can only be stepped through.

use std::rc::Rc;

use super::keys::{Action, WORKING};
use super::state::Stepper;
use crate::model::StepId;
use crate::trace::Trace;
use crate::tui::keys::Binding;
use crate::tui::origin::Origin;
use crate::tui::panes::canvas::Canvas;
use crate::tui::screen::{Effect, Handled, Screen};
use crate::tui::shared::Shared;
use crate::view::Look;

pub struct Working(Stepper);

impl Working {
    pub fn new(look: Look, trace: Rc<Trace>, step: StepId) -> Self {
        Self(Stepper::new(look, Origin::Transient, trace, step))
    }
}

impl Screen for Working {
    type Action = Action;

    fn keys(&self, _: &Shared) -> Vec<Binding<Action>> {
        WORKING.to_vec()
    }

    fn handle(&mut self, action: Action, shared: &mut Shared) -> Handled {
        match action {
            Action::Cancel => Ok(Effect::Close),
            _ => self.0.handle(action, shared),
        }
    }

    fn draw(&self, canvas: &mut Canvas, shared: &mut Shared) {
        self.0.draw(canvas, shared);
    }
}
