//! What a lesson for one algorithm may say: its keys, options and kinds of sentence.

use crate::model::words::joined;

/// A kind of sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Tick,
    Send,
    Multicast,
    Broadcast,
    /// A number as a message's name is an amount.
    Money,
    Snapshot,
    Weights,
    Agreement,
}

/// A rule to get wrong on purpose.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Break {
    Rule1,
    Rule2,
    TickOnReceive,
    SkipCheck,
    RecordLate,
    MarkerLate,
    Reorder,
}

impl Break {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Rule1 => "rule-1",
            Self::Rule2 => "rule-2",
            Self::TickOnReceive => "tick-on-receive",
            Self::SkipCheck => "skip-check",
            Self::RecordLate => "record-late",
            Self::MarkerLate => "marker-late",
            Self::Reorder => "reorder",
        }
    }

    pub const fn about(self) -> &'static str {
        match self {
            Self::Rule1 => "skip Rule 1",
            Self::Rule2 => "skip Rule 2",
            Self::TickOnReceive => "tick on a receive",
            Self::SkipCheck => "deliver without checking",
            Self::RecordLate => "record late",
            Self::MarkerLate => "send the markers late",
            Self::Reorder => "let a channel reorder",
        }
    }
}

/// The kind of value under a key, for the JSON Schema.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Scalar,
    Flag,
    OneOf(&'static [&'static str]),
    List,
    Map,
    Any,
}

#[derive(Clone, Copy, Debug)]
pub struct Key {
    pub name: &'static str,
    pub shape: Shape,
    pub about: &'static str,
    pub example: &'static str,
}

impl Key {
    pub const fn new(name: &'static str, shape: Shape, about: &'static str, example: &'static str) -> Self {
        Self { name, shape, about, example }
    }
}

const COMMON_KEYS: &[Key] = &[
    Key::new("version", Shape::Scalar, "The lesson format's version.", "1"),
    Key::new("title", Shape::Scalar, "A short title.", "A reply overtakes its cause"),
    Key::new("algorithm", Shape::Scalar, "The algorithm that works out the values.", "vector"),
    Key::new("about", Shape::Scalar, "The introduction, shown at the first step.", "Watch P3."),
    Key::new("takeaway", Shape::Scalar, "Shown at the last step.", "Order is restored."),
    Key::new(
        "processes",
        Shape::Any,
        "Names in vector order, names with starting values, or a count.",
        "[P1, P2]",
    ),
    Key::new("options", Shape::Map, "Another convention, or a rule to break.", "{break: rule-2}"),
    Key::new(
        "notes",
        Shape::Map,
        "Notes, each shown where a part of the result is decided.",
        "{events.e31: Look.}",
    ),
    Key::new("expect", Shape::Map, "Any part of the result, for `clockstep check`.", "{events: {e11: 1}}"),
];

const SCRIPT_KEYS: &[Key] = &[
    Key::new("script", Shape::List, "What happens, in order.", "[P1 ticks]"),
    Key::new("timelines", Shape::Map, "What happens at each process, in its own order.", "{P1: [ticks]}"),
];

#[derive(Debug)]
pub struct Grammar {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// Empty for an algorithm that takes numbers and no script.
    pub forms: &'static [Form],
    pub keys: &'static [Key],
    pub options: &'static [Key],
    pub breaks: &'static [Break],
    /// The processes of a lesson that names none.
    pub cast: &'static [&'static str],
    /// Whether `processes` may give starting values.
    pub starts: bool,
    /// Whether every message carries processes² numbers.
    pub quadratic: bool,
}

impl Grammar {
    pub const BARE: Self = Self {
        name: "",
        aliases: &[],
        forms: &[],
        keys: &[],
        options: &[],
        breaks: &[],
        cast: &[],
        starts: false,
        quadratic: false,
    };

    pub fn has(&self, form: Form) -> bool {
        self.forms.contains(&form)
    }

    pub fn scripted(&self) -> bool {
        !self.forms.is_empty()
    }

    pub fn all_keys(&self) -> impl Iterator<Item = &'static Key> + use<> {
        COMMON_KEYS.iter().chain(if self.scripted() { SCRIPT_KEYS } else { &[] }).chain(self.keys)
    }

    /// An example of every sentence that the algorithm accepts.
    pub fn sentences(&self) -> String {
        let examples = self.forms.iter().flat_map(|form| match form {
            Form::Tick => &["P1 ticks"][..],
            Form::Send => &["P1 sends m to P2"],
            Form::Multicast => &["P1 sends m to P2 and P3"],
            Form::Broadcast => &["P1 broadcasts m"],
            Form::Money => &["P1 sends 50 to P2"],
            Form::Snapshot => &["P1 starts snapshot", "P2 receives from P1", "P2 receives marker from P1"],
            Form::Weights => &["P1 sends m to P2 with weight 1/4", "P2 idles", "P1 receives weight from P2"],
            Form::Agreement => &["P1 receives proposal for m from P2", "P2 receives final for m"],
        });
        let all =
            examples.chain(&["P2 receives m", "everything arrives"]).map(|example| format!("`{example}`"));
        format!("{} accepts {}", self.name, joined(all, ", "))
    }
}
