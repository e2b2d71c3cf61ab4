//! A figure as it is drawn: bare names on the timelines, and arrows between them. Each name gets the sentence
//! that its arrows imply. A word that could be a misspelt sentence gets none, and is refused as a sentence.

use super::arrows::{self, Arrow, End};
use super::sentence::{self, Predicate, Sentence};
use super::{Form, Grammar, Node, Problem, Problems, Verb};
use crate::model::words::{fold, listed};
use std::collections::{HashMap, HashSet};

struct Event<'a> {
    node: &'a Node,
    label: End<'a>,
    process: &'a str,
    role: Role,
}

/// A send and its receives hold the index of their message.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Internal,
    Sends(usize),
    Receives(usize),
}

struct Message<'a> {
    name: Option<String>,
    weight: Option<&'a str>,
    send: usize,
    /// Each destination, and the event at which the message arrives there, if it does.
    to: Vec<(&'a str, Option<usize>)>,
}

#[derive(Default)]
pub struct Figure<'a> {
    processes: Vec<&'a str>,
    /// Timeline by timeline, from left to right.
    events: Vec<Event<'a>>,
    by_name: HashMap<String, Vec<usize>>,
    messages: Vec<Message<'a>>,
    /// The events whose words are taken as names, by their nodes.
    named: HashMap<*const Node, usize>,
    only_broadcasts: bool,
    pub remarks: Vec<String>,
    pub(super) receivers: super::calls::Receivers<'a>,
}

impl<'a> Figure<'a> {
    /// `verbs` has those of every algorithm.
    pub fn read(
        root: &'a Node,
        grammar: &Grammar,
        verbs: &[&'static Verb],
        problems: &mut Problems,
    ) -> Self {
        let mut figure = Self {
            only_broadcasts: !grammar.has(Form::Send),
            ..Self::default()
        };
        let scripted = |key| {
            if grammar.scripted() {
                root.get(key)
            } else {
                None
            }
        };
        let messages = scripted("messages");
        let Some(timelines) = scripted("timelines") else {
            if let Some(messages) = messages {
                let problem =
                    messages.problem("`messages` joins events of `timelines`, and there are none");
                problems.add(
                    problem.help("list each process's events, as in `timelines: {P1: [a, b]}`"),
                );
            }
            return figure;
        };
        figure.receivers = super::calls::Receivers::read(timelines, grammar);
        // `start` is a verb only with `snapshot` after it.
        let lone_verbs: Vec<_> = verbs
            .iter()
            .copied()
            .filter(|verb| !verb.starts_snapshot)
            .collect();
        let sentences = figure.find_events(timelines, &lone_verbs);
        // YAML cuts `[sends m to P2, P3]` at the comma, which leaves what looks like a name.
        let has_send_sentence =
            !figure.events.is_empty() && sentences.iter().any(|node| is_send(node, grammar, verbs));
        match messages {
            Some(messages) => figure.draw_all(&arrows::read(messages, problems), problems),
            None if has_send_sentence || figure.events.is_empty() => {}
            None => figure.pair_by_number(problems),
        }
        figure.name_messages();
        problems.take(figure.check_namesakes());
        let is_plain = |word: &str| {
            sentence::is_label(word)
                || (grammar.verbs.is_empty() && !sentence::is_like_verb(word, &lone_verbs))
        };
        let is_name = |event: &Event| {
            event.role != Role::Internal || (!has_send_sentence && is_plain(event.label.name))
        };
        let named = figure
            .events
            .iter()
            .zip(0..)
            .filter(|(event, _)| is_name(event));
        figure.named = named
            .map(|(event, index)| (std::ptr::from_ref(event.node), index))
            .collect();
        figure
    }

    /// What happens at this item of a timeline, if it is an event's name.
    pub fn sentence(&self, node: &Node) -> Option<Sentence<'_>> {
        let event = &self.events[*self.named.get(&std::ptr::from_ref(node))?];
        let name = |index: usize| self.messages[index].name.as_deref();
        let predicate = match event.role {
            Role::Internal => Predicate::Ticks,
            Role::Sends(index) => {
                let Message { to, weight, .. } = &self.messages[index];
                let to = if self.only_broadcasts {
                    Vec::new()
                } else {
                    to.iter().map(|to| to.0).collect()
                };
                Predicate::Sends {
                    message: name(index)?,
                    to,
                    weight: *weight,
                }
            }
            Role::Receives(index) => Predicate::Receives {
                what: name(index),
                from: Some(self.events[self.messages[index].send].process),
            },
        };
        Some(Sentence {
            subject: None,
            verb: event.label.name,
            predicate,
            alias: Some(event.label.name),
            entering: None,
            at: None,
        })
    }

    /// Takes every lone word that is no verb, and returns the other items. Their faults are reported as they
    /// are read as sentences.
    fn find_events(&mut self, timelines: &'a Node, verbs: &[&'static Verb]) -> Vec<&'a Node> {
        let mut sentences = Vec::new();
        for (key, list) in timelines.entries(&mut Problems::default()) {
            let process = key.text().unwrap_or_default();
            self.processes.push(process);
            for node in list
                .items()
                .unwrap_or_default()
                .iter()
                .map(|item| item.get("do").unwrap_or(item))
            {
                match arrows::end(node) {
                    Ok(label)
                        if sentence::could_be_name(label.name, verbs)
                            && super::calls::call(node).is_none() =>
                    {
                        self.by_name
                            .entry(fold(label.name))
                            .or_default()
                            .push(self.events.len());
                        self.events.push(Event {
                            node,
                            label,
                            process,
                            role: Role::Internal,
                        });
                    }
                    _ => sentences.push(node),
                }
            }
        }
        sentences
    }

    /// With no `messages`, `s1` is sent to `r1`.
    fn pair_by_number(&mut self, problems: &mut Problems) {
        let mut pairs = Vec::new();
        for event in &self.events {
            let name = fold(event.label.name);
            let Some(number) = number_of(&name) else {
                continue;
            };
            let is_send = name.starts_with('s');
            let other = format!("{}{number}", if is_send { 'r' } else { 's' });
            match self.by_name.get(&other) {
                Some(found) if is_send => pairs.push(Arrow::between(event.label, self.events[found[0]].label)),
                Some(_) => {}
                None => problems.add(
                    event.label.problem(format!("`{}` has no `{other}` to pair with", event.label.name)).help(
                        "add it, or list the arrows yourself, as in `messages: [s1 -> r1]`; `messages: []` means none",
                    ),
                ),
            }
        }
        self.draw_all(&pairs, problems);
        for message in &mut self.messages {
            let send = fold(self.events[message.send].label.name);
            message.name = number_of(&send).map(|number| format!("m{number}"));
        }
        self.remarks.push(match pairs.first() {
            Some(Arrow { from, to, .. }) => format!(
                "The lesson lists no `messages`, so {} is sent to {}{}. Any other name is an internal event.",
                from.name,
                to.name,
                if pairs.len() > 1 { ", and likewise each sN to rN" } else { "" }
            ),
            None => "The lesson lists no `messages`, so each bare name is an internal event.".into(),
        });
    }

    fn draw_all(&mut self, arrows: &[Arrow<'a>], problems: &mut Problems) {
        for arrow in arrows {
            if !problems.is_full() {
                problems.take(self.draw(arrow));
            }
        }
    }

    fn draw(&mut self, arrow: &Arrow<'a>) -> Result<(), Problem> {
        let Arrow { from, to, .. } = *arrow;
        let send = self.event(from)?;
        let (process, receive) = self.target(to)?;
        if process == self.events[send].process {
            let problem = to.problem(format!("this arrow starts and ends at {process}"));
            return Err(
                problem.help("list only messages: a timeline already orders its own events")
            );
        }
        let index = self.message_from(send, arrow)?;
        if self.messages[index]
            .to
            .iter()
            .any(|known| known.0 == process)
        {
            return Err(to.problem(format!("`{}` already has an arrow to {process}", from.name)));
        }
        if let Some(receive) = receive {
            match self.events[receive].role {
                Role::Internal => self.events[receive].role = Role::Receives(index),
                Role::Sends(_) => return Err(two_things(to, "both sends and receives")),
                Role::Receives(_) => return Err(two_things(to, "receives two messages")),
            }
        }
        self.messages[index].to.push((process, receive));
        Ok(())
    }

    /// All the arrows from one event are copies of one message.
    fn message_from(&mut self, send: usize, arrow: &Arrow<'a>) -> Result<usize, Problem> {
        let index = match self.events[send].role {
            Role::Receives(_) => return Err(two_things(arrow.from, "both sends and receives")),
            Role::Sends(index) => index,
            Role::Internal => {
                self.messages.push(Message {
                    name: None,
                    weight: arrow.weight,
                    send,
                    to: Vec::new(),
                });
                self.messages.len() - 1
            }
        };
        self.events[send].role = Role::Sends(index);
        let name = &mut self.messages[index].name;
        match arrow.message {
            Some(given) if name.get_or_insert_with(|| given.into()) != given => {
                let both = listed([name.as_deref().unwrap_or_default(), given]);
                Err(two_things(
                    arrow.from,
                    &format!("sends two messages, {both}"),
                ))
            }
            _ => Ok(index),
        }
    }

    fn namesakes(&self, name: &str) -> &[usize] {
        self.by_name.get(&fold(name)).map_or(&[], Vec::as_slice)
    }

    fn spelt_so(&self, name: &str) -> Option<usize> {
        self.namesakes(name)
            .iter()
            .copied()
            .find(|&index| self.events[index].label.name == name)
    }

    fn event(&self, end: End) -> Result<usize, Problem> {
        match (self.spelt_so(end.name), self.namesakes(end.name)) {
            (Some(index), _) | (None, &[index]) => Ok(index),
            _ => Err(end
                .problem(format!("no timeline has the bare name `{}`", end.name))
                .suggest(end.name, self.events.iter().map(|event| event.label.name))),
        }
    }

    /// An arrow ends at an event, or else at a process, which it has not reached when the figure ends.
    fn target(&self, end: End) -> Result<(&'a str, Option<usize>), Problem> {
        match self.processes.iter().find(|&&process| process == end.name) {
            Some(process) if self.spelt_so(end.name).is_none() => Ok((process, None)),
            _ => self
                .event(end)
                .map(|index| (self.events[index].process, Some(index))),
        }
    }

    /// Messages without a name are m1, m2 and so on, as far as those are free.
    fn name_messages(&mut self) {
        let given: HashSet<String> = self
            .messages
            .iter()
            .filter_map(|m| m.name.as_deref())
            .map(fold)
            .collect();
        let mut free = (1..)
            .map(|number| format!("m{number}"))
            .filter(|name| !given.contains(name) && !self.by_name.contains_key(name));
        for message in self
            .messages
            .iter_mut()
            .filter(|message| message.name.is_none())
        {
            message.name = free.next();
        }
    }

    /// A receive takes the oldest message of its name, so two of one name cannot cross on a channel.
    fn check_namesakes(&self) -> Result<(), Problem> {
        let mut latest = HashMap::new();
        for event in &self.events {
            let Role::Sends(index) = event.role else {
                continue;
            };
            let message = &self.messages[index];
            for &(to, receive) in &message.to {
                let arrival = receive.unwrap_or(usize::MAX);
                if latest.insert((&message.name, event.process, to), arrival) > Some(arrival) {
                    let cause = format!(
                        "what `{}` sends overtakes a message of the same name",
                        event.label.name
                    );
                    return Err(event
                        .label
                        .problem(cause)
                        .help("give each its own name or amount"));
                }
            }
        }
        Ok(())
    }
}

fn is_send(node: &Node, grammar: &Grammar, verbs: &[&'static Verb]) -> bool {
    sentence::parse(node, true, grammar, verbs)
        .is_ok_and(|read| matches!(read.predicate, Predicate::Sends { .. }))
}

/// The `3` of `s3` or `r3`.
fn number_of(folded: &str) -> Option<&str> {
    folded
        .strip_prefix(['s', 'r'])
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
}

fn two_things(end: End, what: &str) -> Problem {
    let name = end.name;
    end.problem(format!("`{name}` {what}")).help(format!(
        "an event does one thing: check the arrows, or split it into `{name}` and `{name}'`"
    ))
}
