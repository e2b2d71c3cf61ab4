//! The run that a log's clocks describe: its messages, and an order in which it can have happened.
//!
//! Each clock must be the maximum of its host's previous clock and those of its senders, plus a tick. Then
//! every event's clock is larger than those of its causes, so ordering by the clocks' sums respects them all.

use super::Record;
use super::error::{ImportError, Mistake, WrongClock, excerpt};
use crate::lesson::limits;
use crate::model::ProcessId;
use std::cmp::Reverse;

/// A host's event, logged or not. Its first has the count 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Event {
    pub host: ProcessId,
    pub count: u32,
}

pub struct Logged<'a> {
    pub event: Event,
    pub senders: Vec<Event>,
    record: &'a Record<'a>,
    /// By host; zeros at the end are left out.
    clock: Vec<u32>,
    sum: u64,
}

impl Logged<'_> {
    pub fn text(&self) -> &str {
        &self.record.text
    }

    fn entry(&self, host: ProcessId) -> u32 {
        self.clock.get(host.index()).copied().unwrap_or(0)
    }

    fn place(&self) -> String {
        self.record.place.to_string()
    }
}

pub struct Host<'a> {
    pub name: &'a str,
    /// The highest count that any clock has for it.
    events: u32,
    /// Its logged events, by count.
    logged: Vec<usize>,
}

#[derive(Default)]
pub struct Run<'a> {
    pub hosts: Vec<Host<'a>>,
    logged: Vec<Logged<'a>>,
}

fn wrong(record: &Record, mistake: Mistake) -> WrongClock {
    WrongClock {
        place: record.place.to_string(),
        host: excerpt(&record.host),
        mistake,
    }
}

fn none_wrong(wrong: Vec<WrongClock>) -> Result<(), ImportError> {
    if wrong.is_empty() {
        Ok(())
    } else {
        Err(ImportError::Clocks(wrong))
    }
}

impl<'a> Run<'a> {
    pub fn new(records: &'a [Record<'a>]) -> Result<Self, ImportError> {
        let mut run = Self::default();
        for record in records {
            run.add(record)
                .map_err(|mistake| ImportError::Clocks(vec![wrong(record, mistake)]))?;
        }
        run.order_each_host()?;
        run.find_messages()?;
        Ok(run)
    }

    fn host(&mut self, name: &'a str) -> Result<ProcessId, Mistake> {
        let known = self.hosts.iter().position(|host| host.name == name);
        if known.is_none() && self.hosts.len() == limits::PROCESSES {
            return Err(Mistake::PastLimit {
                what: "hosts",
                limit: limits::PROCESSES,
            });
        }
        self.hosts.extend(known.is_none().then(|| Host {
            name,
            events: 0,
            logged: Vec::new(),
        }));
        Ok(ProcessId::new(known.unwrap_or(self.hosts.len() - 1)))
    }

    fn add(&mut self, record: &'a Record<'a>) -> Result<(), Mistake> {
        let entries = record.clock.as_ref().ok_or(Mistake::Unreadable)?;
        let host = self.host(&record.host)?;
        let mut clock = vec![0; self.hosts.len()];
        for (name, count) in entries.iter().filter(|entry| entry.1 > 0) {
            let index = self.host(name)?.index();
            clock.resize(self.hosts.len(), 0);
            if std::mem::replace(&mut clock[index], *count) > 0 {
                return Err(Mistake::EntryTwice(excerpt(name)));
            }
            self.hosts[index].events = self.hosts[index].events.max(*count);
        }
        if self.events() > limits::EVENTS as u64 {
            return Err(Mistake::PastLimit {
                what: "events, logged or not",
                limit: limits::EVENTS,
            });
        }
        let event = Event {
            host,
            count: clock[host.index()],
        };
        if event.count == 0 {
            return Err(Mistake::NoOwnEntry);
        }
        self.hosts[host.index()].logged.push(self.logged.len());
        let sum = clock.iter().copied().map(u64::from).sum();
        self.logged.push(Logged {
            event,
            senders: Vec::new(),
            record,
            clock,
            sum,
        });
        Ok(())
    }

    fn events(&self) -> u64 {
        self.hosts.iter().map(|host| u64::from(host.events)).sum()
    }

    pub fn unlogged(&self) -> usize {
        self.events() as usize - self.logged.len()
    }

    fn order_each_host(&mut self) -> Result<(), ImportError> {
        let logged = &self.logged;
        let mut twice = Vec::new();
        let count = |index: usize| logged[index].event.count;
        for host in &mut self.hosts {
            let as_written = host.logged.clone();
            host.logged.sort_by_key(|&index| count(index));
            for &[first, again] in host
                .logged
                .array_windows()
                .filter(|[a, b]| count(*a) == count(*b))
            {
                // Only lines that were in order so far can show that a count went back.
                let before = &as_written[..as_written.partition_point(|&index| index < again)];
                let from = before.last().map_or(0, |&index| count(index));
                let to = count(again);
                let at = logged[first].place();
                let is_in_order = || {
                    before
                        .iter()
                        .rev()
                        .take(100)
                        .is_sorted_by_key(|&index| Reverse(count(index)))
                };
                let mistake = match from > to && is_in_order() {
                    true => Mistake::OwnCountGoesBack { from, to, at },
                    false => Mistake::TickForgotten { count: to, at },
                };
                twice.push((again, wrong(logged[again].record, mistake)));
            }
        }
        twice.sort_by_key(|pair| pair.0);
        none_wrong(twice.into_iter().map(|pair| pair.1).collect())
    }

    /// The event itself if it is logged, or else the last logged one before it on its host.
    fn latest_logged(&self, event: Event) -> Option<usize> {
        let logged = &self.hosts[event.host.index()].logged;
        logged[..logged.partition_point(|&index| self.logged[index].event.count <= event.count)]
            .last()
            .copied()
    }

    fn previous(&self, event: Event) -> Option<usize> {
        self.latest_logged(Event {
            count: event.count - 1,
            ..event
        })
    }

    fn name(&self, host: ProcessId) -> String {
        excerpt(self.hosts[host.index()].name)
    }

    /// Mistakes are reported in causal order, since the later often follow from the first.
    fn find_messages(&mut self) -> Result<(), ImportError> {
        let mut mistakes = Vec::new();
        let mut copies = 0;
        for index in self.sorted_by(|logged| logged.sum) {
            match self.senders(&self.logged[index]) {
                Ok(senders) => self.logged[index].senders = senders,
                Err(mistake) => mistakes.push(wrong(self.logged[index].record, mistake)),
            }
            copies += self.logged[index].senders.len();
            super::within_limit("messages", copies, limits::EVENTS)?;
        }
        none_wrong(mistakes)
    }

    /// The events whose entries rose since the host's previous event, less those that another of them explains.
    fn senders(&self, this: &Logged) -> Result<Vec<Event>, Mistake> {
        let previous = self.previous(this.event).map(|index| &self.logged[index]);
        let mut risen = Vec::new();
        for host in ProcessId::all(self.hosts.len()).filter(|&host| host != this.event.host) {
            let from = previous.map_or(0, |previous| previous.entry(host));
            let to = this.entry(host);
            if let Some(previous) = previous
                && to < from
            {
                return Err(Mistake::CountGoesBack {
                    entry: self.name(host),
                    from,
                    to,
                    at: previous.place(),
                });
            }
            if to > from {
                let event = Event { host, count: to };
                risen.push((
                    event,
                    self.latest_logged(event).map(|index| &self.logged[index]),
                ));
            }
        }
        for &(sender, known) in &risen {
            known.map_or(Ok(()), |known| self.check_merge(this, sender, known))?;
        }
        let is_explained = |event: Event| {
            let others = risen.iter().filter(|(other, _)| *other != event);
            others
                .filter_map(|other| other.1)
                .any(|known| known.entry(event.host) >= event.count)
        };
        Ok(risen
            .iter()
            .map(|pair| pair.0)
            .filter(|&event| !is_explained(event))
            .collect())
    }

    /// `known` is the sender, or the last logged event before it.
    fn check_merge(&self, this: &Logged, sender: Event, known: &Logged) -> Result<(), Mistake> {
        let own = this.event.count;
        let heard = known.entry(this.event.host);
        let count = sender.count;
        if heard >= own {
            return Err(Mistake::Cycle {
                own,
                sender: self.name(sender.host),
                count,
                heard,
                at: known.place(),
            });
        }
        match ProcessId::all(known.clock.len()).find(|&host| known.entry(host) > this.entry(host)) {
            None => Ok(()),
            Some(host) => Err(Mistake::MaximumNotTaken {
                entry: self.name(host),
                has: this.entry(host),
                due: known.entry(host),
                sender: self.name(sender.host),
                count,
                at: known.place(),
            }),
        }
    }

    fn sorted_by(&self, key: impl Fn(&Logged) -> u64) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.logged.len()).collect();
        order.sort_by_key(|&index| key(&self.logged[index]));
        order
    }

    fn is_causal(&self, order: &[usize]) -> bool {
        let mut done = vec![false; order.len()];
        order.iter().all(|&index| {
            let this = &self.logged[index];
            let senders = this
                .senders
                .iter()
                .filter_map(|&sender| self.latest_logged(sender));
            let is_ready = senders
                .chain(self.previous(this.event))
                .all(|cause| done[cause]);
            done[index] = true;
            is_ready
        })
    }

    /// Every event after its causes: in the order of the logged times or lines, if that is such an order.
    pub fn in_order(&self) -> Vec<(Event, Option<&Logged<'a>>)> {
        let as_logged = self.sorted_by(|logged| logged.record.time.unwrap_or(0));
        let order = if self.is_causal(&as_logged) {
            as_logged
        } else {
            self.sorted_by(|logged| logged.sum)
        };
        let mut events = Vec::new();
        let mut reached = vec![0; self.hosts.len()];
        let mut reach = |Event { host, count }, logged| {
            let reached = &mut reached[host.index()];
            events.extend((*reached + 1..=count).map(|next| {
                (
                    Event { host, count: next },
                    Option::filter(logged, |_| next == count),
                )
            }));
            *reached = count.max(*reached);
        };
        for this in order.into_iter().map(|index| &self.logged[index]) {
            this.senders.iter().for_each(|&sender| reach(sender, None));
            reach(this.event, Some(this));
        }
        events
    }
}
