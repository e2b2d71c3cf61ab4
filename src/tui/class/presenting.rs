//! Tells a class what is on its presenter's screen.

use super::lesson::ClassLesson;
use super::mirror;
use crate::live::view::ClassScreen;
use crate::tui::role::Role;
use crate::tui::screen::Stack;
use crate::tui::shared::Shared;

pub fn publish(stack: &Stack, shared: &Shared) {
    let Role::Presenting { link, .. } = &shared.role else {
        return;
    };
    let Some(lesson) = stack.find::<ClassLesson>() else {
        return link.step_away();
    };
    let view = mirror::view_of(&lesson.stepper, stack, shared);
    link.show(
        lesson.stepper.trace.solution.public_source(),
        ClassScreen {
            place: lesson.place(),
            view,
        },
    );
}
