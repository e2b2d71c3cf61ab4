//! Tells a class what is on its presenter's screen.

use super::lesson::ClassLesson;
use super::mirror;
use super::reading;
use crate::live::view::ClassScreen;
use crate::tui::chapter::Reader;
use crate::tui::role::Role;
use crate::tui::screen::Stack;
use crate::tui::shared::Shared;

pub fn publish(stack: &Stack, shared: &Shared) {
    let Role::Presenting { link, .. } = &shared.role else {
        return;
    };
    let Some(lesson) = stack.find::<ClassLesson>() else {
        return match stack.find::<Reader>() {
            Some(reader) => link.show_page(
                reading::shared_page(reader, link.page()),
                stack.top::<Reader>().is_none(),
            ),
            None => link.step_away(),
        };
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
