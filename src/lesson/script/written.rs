//! The sentences of `script` or `timelines`, as they stand in the file.

use crate::lesson::figure::Figure;
use crate::lesson::sentence::{self, Sentence};
use crate::lesson::{Form, Grammar, Kind, Node, Problem, Problems, Verb, limits};
use crate::model::Name;

/// A sentence as it stands in the file.
pub struct Written<'a> {
    pub(super) node: &'a Node,
    /// The key of its timeline.
    pub(super) owner: Option<&'a Node>,
    pub(super) note: Option<Name>,
    pub(super) speaker: Option<Name>,
    pub(super) text: Option<Name>,
    pub(super) sentence: Sentence<'a>,
}

impl<'a> Written<'a> {
    /// The processes that it names.
    pub fn mentions(&self) -> impl Iterator<Item = &'a str> {
        self.sentence
            .subject
            .into_iter()
            .chain(self.sentence.predicate.mentions())
    }

    pub(super) fn problem(&self, part: &str, message: impl Into<String>) -> Problem {
        Problem::new(self.node.span_of(part), message)
    }
}

/// The sentences of a lesson, and whether all could be read.
pub fn sentences<'a>(
    root: &'a Node,
    figure: &'a Figure,
    grammar: &Grammar,
    verbs: &[&'static Verb],
    problems: &mut Problems,
) -> (Vec<Written<'a>>, bool) {
    let mut lists = Vec::new();
    match (root.get("script"), root.get("timelines")) {
        (Some(_), Some(timelines)) => {
            problems.add(
                timelines
                    .problem("a lesson has `script` or `timelines`, not both")
                    .help("remove one of them"),
            );
        }
        (Some(script), None) => lists.push((None, script)),
        (None, Some(timelines)) => lists.extend(
            timelines
                .entries(problems)
                .into_iter()
                .map(|(key, list)| (Some(key), list)),
        ),
        (None, None) => {}
    }
    let mut written = Vec::new();
    let mut whole = true;
    for (owner, list) in lists {
        let items = list.items().and_then(|items| {
            list.at_most(written.len() + items.len(), limits::EVENTS)
                .map(|()| items)
        });
        whole &= items.is_ok();
        for item in problems.take(items).unwrap_or_default() {
            if problems.is_full() {
                break;
            }
            match sentence_of(item, owner, figure, grammar, verbs, problems) {
                Some(sentence) => written.push(sentence),
                None => whole = false,
            }
        }
    }
    (written, whole)
}

fn sentence_of<'a>(
    item: &'a Node,
    owner: Option<&'a Node>,
    figure: &'a Figure,
    grammar: &Grammar,
    verbs: &[&'static Verb],
    problems: &mut Problems,
) -> Option<Written<'a>> {
    let mut node = item;
    let mut note = None;
    let mut speaker = None;
    let mut text = None;
    if matches!(item.kind, Kind::Map(_)) {
        item.only_keys(
            &["do", "note", "speaker", "text"],
            "a key of a script line",
            problems,
        );
        text = item
            .get("text")
            .and_then(|text| problems.take(logged(text, grammar)))
            .flatten();
        [note, speaker] =
            ["note", "speaker"].map(|key| problems.take(item.get(key)?.text()).map(Name::from));
        let missing = || {
            item.problem("this line has no `do`")
                .help("write `- do: P1 ticks`, or a sentence with no colon")
        };
        node = problems.take(item.get("do").ok_or_else(missing))?;
    }
    let called = || owner.and_then(|owner| figure.receivers.sentence(node, owner, grammar));
    let parsed =
        || called().unwrap_or_else(|| sentence::parse(node, owner.is_some(), grammar, verbs));
    let sentence = figure.sentence(node).or_else(|| problems.take(parsed()))?;
    Some(Written {
        node,
        owner,
        note,
        speaker,
        text,
        sentence,
    })
}

/// An event's `text`, on one line.
fn logged(node: &Node, grammar: &Grammar) -> Result<Option<Name>, Problem> {
    if !grammar.has(Form::Log) {
        let problem = node.problem(format!("the events of {} have no `text`", grammar.name));
        return Err(problem.help("write `note`, or use `algorithm: vector`"));
    }
    let text = node.text()?;
    Ok((!text.is_empty()).then(|| text.replace('\n', " ").into()))
}
