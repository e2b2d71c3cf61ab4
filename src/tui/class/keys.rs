//! The keys that a class adds to an open lesson.

use crossterm::event::KeyCode::{Char, Enter, Esc, PageDown, Right};

use crate::tui::keys::{Binding, help, key, page_down, page_up, quit, scroll_down, scroll_up};
use crate::tui::stepper;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Stepper(stepper::Action),
    Rejoin,
    Poll,
    Reveal,
    Vote,
    ClosePoll,
}

pub const REJOIN: Binding<Action> =
    key(&[Char('f')], Action::Rejoin, "rejoin the class").shown("f", "rejoin");

pub const OPEN_POLL: Binding<Action> = key(
    &[Char('v')],
    Action::Poll,
    "put the next question to a vote",
)
.shown("v", "poll");

const LEAVE: Binding<Action> = key(&[Esc], Action::ClosePoll, "go back").shown("Esc", "back");

pub const POLL: &[Binding<Action>] = &[
    key(
        &[Enter, Char('v'), Right, Char(' '), PageDown],
        Action::Reveal,
        "reveal, then go on",
    )
    .shown("Enter", "reveal, go on"),
    key(
        &[Char('z')],
        Action::Stepper(stepper::Action::Zoom),
        "zoom each pane in turn",
    )
    .shown("z", "zoom"),
    scroll_up(),
    scroll_down(),
    LEAVE,
    help(),
    quit(),
];

pub const VOTING: &[Binding<Action>] = &[
    key(&[Enter], Action::Vote, "vote").shown("Enter", "vote"),
    page_up(),
    page_down(),
    key(&[Esc], Action::ClosePoll, "step alone").shown("Esc", "step alone"),
];
