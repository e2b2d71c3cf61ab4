//! The lines of a lesson, once their names have been resolved.

use super::{Cargo, Control, Span, Subject, Verb};
use crate::model::{Exact, MergeId, MessageId, Name, ProcessId, Value};

/// Which item of a channel a receive takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wanted {
    Oldest,
    /// The oldest of this kind.
    Any(&'static Control),
    Exactly(Cargo),
    /// All that this event of the lesson takes. Only the first comes by the channel that the move names.
    Merge(MergeId),
}

/// One event that receives several messages, or that receives and sends.
#[derive(Clone, Debug)]
pub struct Merge {
    pub receives: Vec<MessageId>,
    pub sends: Option<MessageId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Action {
    Tick,
    Send(MessageId),
    Receive {
        from: ProcessId,
        wanted: Wanted,
    },
    /// One of the algorithm's own verbs.
    Own(&'static Verb, Subject),
}

/// One thing that one process does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    pub process: ProcessId,
    pub action: Action,
}

impl Move {
    /// Whether it is only the arrival of one item, which its process does not choose.
    pub const fn is_arrival(self) -> bool {
        matches!(self.action, Action::Receive { wanted, .. } if !matches!(wanted, Wanted::Merge(_)))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Statement {
    Move(Move),
    EverythingArrives,
}

/// One sentence of a script or a timeline.
#[derive(Clone, Debug)]
pub struct Line {
    pub statement: Statement,
    pub alias: Option<Name>,
    /// The state that its process enters.
    pub entering: Option<Name>,
    /// The true time at which it happens.
    pub at: Option<Exact>,
    pub note: Option<Name>,
    /// What the program logged at this event.
    pub text: Option<Name>,
    /// The line's speaker note, which only the prompter shows.
    pub speaker: Option<Name>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Message {
    pub name: Name,
    pub sender: ProcessId,
    pub to: Vec<ProcessId>,
    pub broadcast: bool,
    /// The money that it carries, when its name is a number.
    pub amount: Option<Exact>,
    pub weight: Option<Exact>,
    /// Whether another message has the same name, as an amount may.
    pub has_namesake: bool,
}

impl Message {
    /// Whether it is a broadcast, or a multicast that names all the others among so many processes.
    pub fn is_to_everyone(&self, processes: usize) -> bool {
        self.broadcast || self.to.len() > 1 && self.to.len() + 1 >= processes
    }

    /// How a result names it: by its amount if it is money.
    pub fn value(&self) -> Value {
        self.amount
            .clone()
            .map_or_else(|| Value::Name(self.name.clone()), Value::Number)
    }
}
