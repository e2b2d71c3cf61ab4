//! The arrows under `messages`, taken apart. Their ends are looked up later.

use super::{Kind, Node, Problem, Problems, limits};

const HEADS: &[&str] = &["-->", "->", "–>", "—>", "−>", "=>", "→", "⟶", " to "];
const FORM: &str = "list each arrow from send to receive, as in `messages: [b -> f, m2: g -> d]`";

/// One end of an arrow, and where it is written.
#[derive(Clone, Copy)]
pub struct End<'a> {
    pub name: &'a str,
    node: &'a Node,
}

impl End<'_> {
    pub fn problem(self, message: impl Into<String>) -> Problem {
        Problem::new(self.node.span_of(self.name), message)
    }
}

#[derive(Clone, Copy)]
pub struct Arrow<'a> {
    pub from: End<'a>,
    pub to: End<'a>,
    pub message: Option<&'a str>,
    pub weight: Option<&'a str>,
}

impl<'a> Arrow<'a> {
    /// The arrow between two events of the timelines.
    pub fn between(from: End<'a>, to: End<'a>) -> Self {
        Self {
            from,
            to,
            message: None,
            weight: None,
        }
    }
}

pub fn end(node: &Node) -> Result<End<'_>, Problem> {
    Ok(End {
        name: node.text()?,
        node,
    })
}

pub fn read<'a>(messages: &'a Node, problems: &mut Problems) -> Vec<Arrow<'a>> {
    let items = match &messages.kind {
        Kind::List(items) => &items[..],
        _ => std::slice::from_ref(messages),
    };
    let mut arrows = Vec::new();
    for item in items {
        let named = match &item.kind {
            Kind::Map(entries) => entries
                .iter()
                .map(|(name, arrow)| (Some(name), arrow))
                .collect(),
            _ => vec![(None, item)],
        };
        arrows.extend(
            named
                .into_iter()
                .filter_map(|(name, node)| problems.take(fan(name, node)))
                .flatten(),
        );
    }
    problems
        .take(messages.at_most(arrows.len(), limits::EVENTS))
        .map_or(Vec::new(), |()| arrows)
}

/// `b -> f`, `[b, f]`, or several from one send, as in `b -> f and h`.
fn fan<'a>(name: Option<&'a Node>, node: &'a Node) -> Result<Vec<Arrow<'a>>, Problem> {
    if let Some(name) = name {
        name.name()?;
    }
    let message = name.map(Node::text).transpose()?;
    if let Ok([from, to]) = node.items() {
        return Ok(vec![Arrow {
            message,
            ..Arrow::between(end(from)?, end(to)?)
        }]);
    }
    let text = node.text().map_err(|problem| problem.help(FORM))?;
    let halves = |text: &'a str| HEADS.iter().find_map(|head| text.split_once(head));
    let no_arrow = || {
        node.problem(format!("`{text}` is not an arrow between two events"))
            .help(FORM)
    };
    // In quotes, `m1: b -> f` is one text to YAML.
    let (named_before, arrow) = match text.split_once(':') {
        Some((name, arrow)) if halves(name).is_none() && halves(arrow).is_some() => {
            (Some(name.trim()), arrow)
        }
        _ => (None, text),
    };
    let (arrow, weight) = split_off(arrow, " with weight ");
    let (arrow, named_after) = split_off(arrow, " as ");
    let message = message.or(named_before).or(named_after);
    let (from, to) = halves(arrow).ok_or_else(no_arrow)?;
    if halves(from).or(halves(to)).is_some() {
        return Err(node.problem("this holds more than one arrow").help(FORM));
    }
    let end = |name: &'a str| {
        Some(End {
            name: name.trim(),
            node,
        })
        .filter(|end| !end.name.is_empty())
    };
    let arrow_to = |to| {
        Some(Arrow {
            from: end(from)?,
            to: end(to)?,
            message,
            weight,
        })
    };
    let receives = to.split(" and ").flat_map(|part| part.split([',', '&']));
    receives
        .map(arrow_to)
        .collect::<Option<_>>()
        .ok_or_else(no_arrow)
}

fn split_off<'a>(text: &'a str, mark: &str) -> (&'a str, Option<&'a str>) {
    text.split_once(mark)
        .map_or((text, None), |(before, after)| (before, Some(after.trim())))
}
