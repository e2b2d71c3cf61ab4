//! What the router is asked to draw: where a wire starts and where it must end.

use super::grid::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heading {
    Level,
    Upright,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Start {
    /// The cell above or below the sender.
    Port(Point),
    /// On an earlier page.
    LeftEdge,
    /// On a timeline that is out of view, in this column.
    Beyond(i32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The cell above or below the receiver.
    Port(Point),
    RightEdge,
    /// On a timeline that is out of view, in this column or before it.
    Beyond(i32),
}

#[derive(Clone, Copy)]
pub struct Request {
    pub start: Start,
    pub goal: Goal,
    /// The rows of the sender's and the receiver's timelines.
    pub from_row: i32,
    pub to_row: i32,
    /// The caption's columns, with a space on each side. 0 if there is none.
    pub caption: i32,
}

impl Request {
    pub fn down(&self) -> i32 {
        (self.to_row - self.from_row).signum()
    }
}
