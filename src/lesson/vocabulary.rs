//! The words that an algorithm adds to a script: its verbs, its kinds of message and the rules it can break.

use crate::model::{MessageId, SnapshotId, ValueId};

/// What a verb or a control message is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Subject {
    Nothing,
    Message(MessageId),
    Snapshot(SnapshotId),
    Value(ValueId),
}

/// The kind of [`Subject`] that a word takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum About {
    Nothing,
    Message,
    Snapshot,
}

/// Something that a process does of its own accord, besides ticking and sending.
#[derive(Debug)]
pub struct Verb {
    /// The first is how clockstep writes it.
    pub words: &'static [&'static str],
    /// Whether `snapshot` and perhaps its name follow.
    pub starts_snapshot: bool,
    /// Whether a value may follow.
    pub takes_value: bool,
    /// For telling the user that another algorithm has no such thing.
    pub noun: &'static str,
}

/// A kind of message that an algorithm sends by itself, such as a marker.
#[derive(Debug)]
pub struct Control {
    /// The first is how clockstep writes it.
    pub words: &'static [&'static str],
    pub about: About,
    /// Whether only the sender of the message that it is about sends it, so that `from` may be left out.
    pub is_from_origin: bool,
    pub example: &'static str,
    /// Its short caption on an arrow, and what a key says of that.
    pub sign: Option<(&'static str, &'static str)>,
}

/// Words are told apart by how clockstep writes them.
macro_rules! compare_by_word {
    ($kind:ty) => {
        impl $kind {
            pub const fn word(&self) -> &'static str {
                self.words[0]
            }
        }

        impl PartialEq for $kind {
            fn eq(&self, other: &Self) -> bool {
                self.word() == other.word()
            }
        }

        impl Eq for $kind {}

        impl std::hash::Hash for $kind {
            fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
                self.word().hash(state);
            }
        }
    };
}

compare_by_word!(Verb);
compare_by_word!(Control);

impl PartialOrd for Control {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Control {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.word().cmp(other.word())
    }
}

impl Verb {
    /// As a sentence has it. `snapshot` is the name of the one that it starts, if it starts one.
    pub fn predicate(&self, snapshot: &str) -> String {
        if self.starts_snapshot {
            format!("{} snapshot {snapshot}", self.word())
        } else {
            self.word().into()
        }
    }
}

impl Control {
    pub const fn of(&'static self, subject: Subject) -> Cargo {
        Cargo::Control(self, subject)
    }
}

/// What travels along an arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cargo {
    Message(MessageId),
    Control(&'static Control, Subject),
}

impl Cargo {
    pub fn is(self, kind: &Control) -> bool {
        matches!(self, Self::Control(own, _) if own == kind)
    }

    /// The message that it is, or is about.
    pub const fn message(self) -> Option<MessageId> {
        match self {
            Self::Message(message) | Self::Control(_, Subject::Message(message)) => Some(message),
            Self::Control(..) => None,
        }
    }

    pub const fn snapshot(self) -> Option<SnapshotId> {
        match self {
            Self::Control(_, Subject::Snapshot(snapshot)) => Some(snapshot),
            _ => None,
        }
    }
}

/// A rule to get wrong on purpose.
#[derive(Debug, PartialEq, Eq)]
pub struct Break {
    /// As `options` and `--break` take it.
    pub name: &'static str,
    pub about: &'static str,
}
