//! Checks a run against definitions, from the figure alone. No algorithm's clocks or rules are trusted.

use super::{Check, Edge, History, Rule, Step, Test, Tone};
use crate::lesson::Lesson;
use crate::model::{ArrowId, EventId, Exact, MessageId, Name, PerProcess, ProcessId};

/// `early` was delivered while `late`, whose send came before its own, was not.
#[derive(Clone, Copy, Debug)]
pub struct Overtaking {
    pub early: ArrowId,
    pub late: ArrowId,
}

/// Two processes deliver two messages in opposite orders: each pair is in its process's own order.
#[derive(Clone, Copy, Debug)]
pub struct Disagreement(pub [[EventId; 2]; 2]);

/// Where each process recorded its state.
pub type Recorded = PerProcess<Option<EventId>>;

#[derive(Clone, Debug)]
pub enum Damage {
    OutOfOrder(Overtaking),
    Disagreement(Disagreement),
    Stuck(ArrowId),
    Orphan(ArrowId, Recorded),
    /// It crosses the cut and no channel state holds it.
    Lost(ArrowId, Recorded),
    /// A channel state holds it and it does not cross the cut.
    Phantom(ArrowId, Recorded),
    WrongTotal {
        recorded: Exact,
        real: Exact,
        /// The quantity, unless it is money.
        of: Option<Name>,
        cut: Recorded,
    },
    EarlyTermination,
    /// After the receive `at`, its replica holds neither this write nor one that came after it.
    LostWrite {
        write: EventId,
        at: EventId,
    },
}

/// The first delivery that breaks causal order. With `same_sender`, only overtaking on one channel counts.
pub fn overtaking(run: &History, same_sender: bool) -> Option<Overtaking> {
    overtakings(run, same_sender).next()
}

/// Every such delivery, each with one of the messages that it overtakes.
pub fn overtakings(run: &History, same_sender: bool) -> impl Iterator<Item = Overtaking> {
    let size = run.timelines.len();
    let mut done = vec![false; run.arrows.len()];
    // For each channel, its messages in sending order, and how many at the front have been delivered.
    let mut channels = vec![(Vec::new(), 0); size * size];
    for (id, arrow) in run.each_arrow().filter(|(_, arrow)| arrow.message().is_some()) {
        channels[arrow.to.index() * size + run.sender(id).index()].0.push(id);
    }
    run.each_event().filter(|(_, event)| event.delivers.is_some()).filter_map(move |(id, event)| {
        let early = run.delivered_arrow(id)?;
        done[early.index()] = true;
        for sender in ProcessId::all(size).filter(|&sender| !same_sender || sender == run.sender(early)) {
            let (queue, front) = &mut channels[event.process.index() * size + sender.index()];
            *front += queue[*front..].iter().take_while(|arrow| done[arrow.index()]).count();
            match queue.get(*front) {
                Some(&late) if run.precedes(run.arrow(late).tail, run.arrow(early).tail) => {
                    return Some(Overtaking { early, late });
                }
                _ => {}
            }
        }
        None
    })
}

pub fn disagreement(run: &History, messages: usize) -> Option<Disagreement> {
    let processes = || ProcessId::all(run.timelines.len());
    let orders: PerProcess<Vec<(MessageId, EventId)>> =
        processes().map(|process| run.delivered(process).collect()).collect();
    processes().find_map(|first| {
        let mut at_first = vec![None; messages];
        orders[first].iter().for_each(|&(message, event)| at_first[message.index()] = Some(event));
        processes().filter(|&second| second > first).find_map(|second| {
            let common = orders[second]
                .iter()
                .filter_map(|&(message, event)| Some((at_first[message.index()]?, event)));
            let (a, b) = common.clone().zip(common.skip(1)).find(|(a, b)| a.0 > b.0)?;
            Some(Disagreement([[b.0, a.0], [a.1, b.1]]))
        })
    })
}

/// A message that has arrived and is not delivered, when nothing more can arrive at its process.
pub fn stuck(run: &History, only_when_quiet: bool) -> Option<ArrowId> {
    let mut delivered = vec![false; run.arrows.len()];
    let deliveries = run.each_event().filter(|(_, event)| event.delivers.is_some());
    deliveries
        .filter_map(|(id, _)| run.delivered_arrow(id))
        .for_each(|arrow| delivered[arrow.index()] = true);
    let mut expecting = PerProcess::filled(run.timelines.len(), false);
    run.arrows.iter().filter(|arrow| arrow.head.is_none()).for_each(|arrow| expecting[arrow.to] = true);
    if only_when_quiet && expecting.contains(&true) {
        return None;
    }
    let waits = |&(id, arrow): &(ArrowId, &super::Arrow)| {
        arrow.message().is_some() && !delivered[id.index()] && !expecting[arrow.to]
    };
    run.each_arrow().find(waits).map(|(id, _)| id)
}

/// The first message of each kind that a snapshot gets wrong. `in_channel` is what it recorded of the channels.
pub fn snapshot(
    run: &History,
    cut: &Recorded,
    complete: bool,
    in_channel: impl Fn(ArrowId) -> bool,
) -> Vec<Damage> {
    let inside = |event: EventId| cut[run.event(event).process].is_none_or(|record| event < record);
    let judged = run
        .each_arrow()
        .filter(|(id, arrow)| arrow.message().is_some() && cut[arrow.to].and(cut[run.sender(*id)]).is_some());
    let first = |sent: bool, received: bool, held: Option<bool>| {
        let fits = |(id, arrow): &(ArrowId, &super::Arrow)| {
            (inside(arrow.tail), arrow.head.is_some_and(inside)) == (sent, received)
                && held.is_none_or(|held| held == in_channel(*id))
        };
        judged.clone().find(fits).map(|(id, _)| id)
    };
    let orphan = first(false, true, None).map(|arrow| Damage::Orphan(arrow, cut.clone()));
    let lost =
        first(true, false, Some(false)).filter(|_| complete).map(|arrow| Damage::Lost(arrow, cut.clone()));
    let phantom = first(false, false, Some(true)).map(|arrow| Damage::Phantom(arrow, cut.clone()));
    [orphan, lost, phantom].into_iter().flatten().collect()
}

/// The first write that a replica has heard of and let go. The writes are the events with a label, and
/// `holdings` has those whose versions each receive left its replica with.
pub fn lost_write(
    run: &History,
    mut holdings: impl Iterator<Item = (EventId, Vec<EventId>)>,
) -> Option<Damage> {
    let writes_of = |timeline: &Vec<EventId>| {
        timeline.iter().copied().filter(|&event| run.event(event).label.is_some()).collect()
    };
    let writes: Vec<Vec<EventId>> = run.timelines.iter().map(writes_of).collect();
    holdings.find_map(|(at, held)| {
        let latest_known =
            |own: &Vec<EventId>| own[..own.partition_point(|&write| run.precedes(write, at))].last().copied();
        let is_lost = |&write: &EventId| held.iter().all(|&kept| kept != write && !run.precedes(write, kept));
        writes.iter().filter_map(latest_known).find(is_lost).map(|write| Damage::LostWrite { write, at })
    })
}

pub fn edges(cut: &Recorded) -> PerProcess<Option<Edge>> {
    cut.iter().map(|record| record.map(Edge::Through)).collect()
}

impl Overtaking {
    pub fn explain(self, step: Step, rule: &'static Rule, lesson: &Lesson, run: &History) -> Step {
        let [(early, after), (late, before)] =
            [self.early, self.late].map(|arrow| (run.arrow(arrow).name(lesson), run.arrow(arrow).tail));
        let receiver = lesson.name(run.arrow(self.early).to);
        let sends = Test::fact(
            format!("send({late}) → send({early})"),
            format!("{} → {}", run.name(before), run.name(after)),
            true,
        );
        let order = Test::fact(format!("{receiver} has {late} first"), format!("{early} first"), false);
        step.check(Check::all(rule, [sends, order]))
            .because(format!(
                "The send of {late} happened before the send of {early}, yet {receiver} takes {early} first."
            ))
            .tagged(self.early, Tone::Bad, "overtakes")
            .arrows([self.late], Tone::Compared)
            .events([before, after], Tone::Compared)
    }
}

impl Disagreement {
    pub fn explain(self, step: Step, rule: &'static Rule, lesson: &Lesson, run: &History) -> Step {
        let name = |event| run.event(event).delivers.map_or("", |message| &*lesson.message(message).name);
        let [(one, first), (other, second)] =
            self.0.map(|[a, b]| (lesson.name(run.event(a).process), format!("{}, {}", name(a), name(b))));
        let events = self.0.into_iter().flatten();
        step.check(Check::one(
            rule,
            Test::fact(format!("order at {one} = order at {other}"), format!("{first} ≠ {second}"), false),
        ))
        .because(format!("{one} and {other} take the same two messages in opposite orders."))
        .arrows(events.clone().filter_map(|event| run.delivered_arrow(event)), Tone::Bad)
        .events(events, Tone::Bad)
    }
}

impl Damage {
    /// Its name in a result.
    pub const fn kind(&self) -> &'static str {
        match self {
            Self::OutOfOrder(_) => "out-of-order",
            Self::Disagreement(_) => "disagreement",
            Self::Stuck(_) => "stuck",
            Self::Orphan(..) => "orphan",
            Self::Lost(..) => "lost",
            Self::Phantom(..) => "counted-twice",
            Self::WrongTotal { .. } => "wrong-total",
            Self::EarlyTermination => "early-termination",
            Self::LostWrite { .. } => "lost-write",
        }
    }

    pub fn explain(&self, lesson: &Lesson, run: &History) -> Step {
        let step = Step::new("Independent check: damage").decides(format!("damage.{}", self.kind()));
        let fails = |rule: &'static Rule, formula: String, found: &str| {
            Check::one(rule, Test::fact(formula, found, false))
        };
        let about = |id: &ArrowId| {
            (run.arrow(*id).name(lesson), lesson.name(run.sender(*id)), lesson.name(run.arrow(*id).to))
        };
        match self {
            Self::OutOfOrder(pair) => pair.explain(step, &CAUSAL, lesson, run),
            Self::Disagreement(pair) => pair.explain(step, &TOTAL, lesson, run),
            Self::LostWrite { write, at } => {
                let (name, replica) = (run.name(*write), lesson.name(run.event(*at).process));
                step.check(fails(&SAFETY, format!("{replica} keeps {name}"), "lost"))
                    .because(format!(
                        "By {}, {replica} has heard of {name}, and holds neither it nor a write that came after it.",
                        run.name(*at)
                    ))
                    .events([*write, *at], Tone::Bad)
            }
            Self::Stuck(arrow) => {
                let (name, _, to) = about(arrow);
                step.check(fails(&LIVENESS, format!("{to} delivers {name}"), "never"))
                    .because(format!(
                        "Nothing more is on its way to {to}, so {name} is stuck in its buffer for ever."
                    ))
                    .tagged(*arrow, Tone::Bad, "stuck")
            }
            Self::Orphan(arrow, cut) => {
                let (name, from, to) = about(arrow);
                step.check(fails(&CUT, format!("{name} is sent inside"), "outside"))
                    .because(format!(
                        "{to}'s state has received {name}, and {from}'s state has not sent it: an orphan."
                    ))
                    .tagged(*arrow, Tone::Bad, "orphan")
                    .cut(edges(cut))
            }
            Self::Lost(arrow, cut) => {
                let (name, from, to) = about(arrow);
                step.check(fails(&C1, format!("{from}→{to} holds {name}"), "missing"))
                    .because(format!(
                        "{from}'s state has sent {name}, and neither the channel nor {to}'s state has it."
                    ))
                    .tagged(*arrow, Tone::Bad, "lost")
                    .cut(edges(cut))
            }
            Self::Phantom(arrow, cut) => {
                let (name, from, to) = about(arrow);
                step.check(fails(&C2, format!("{from}→{to} lacks {name}"), "recorded"))
                    .because(format!(
                        "The channel state holds {name}, and {from}'s state has not sent it yet."
                    ))
                    .tagged(*arrow, Tone::Bad, "counted twice")
                    .cut(edges(cut))
            }
            Self::WrongTotal { recorded, real, of, cut } => {
                let (rule, unit) =
                    of.as_ref().map_or((&MONEY, String::new()), |name| (&CONSERVED, format!(" {name}")));
                let (gap, verb) = ((recorded - real).abs(), if recorded > real { "made" } else { "lost" });
                step.check(fails(rule, "recorded = real".into(), &format!("{recorded} = {real}")))
                    .because(format!(
                        "The snapshot has {verb} {gap}{unit}: the system was never in this state."
                    ))
                    .cut(edges(cut))
            }
            Self::EarlyTermination => step
                .check(fails(&SAFETY, "all work → the announcement".into(), "not all"))
                .because("The announcement did not wait for all the work, so it can come while the computation goes on."),
        }
    }
}

static CAUSAL: Rule = Rule::named("Causal");
static TOTAL: Rule = Rule::named("Total");
static LIVENESS: Rule = Rule::named("Liveness");
static CUT: Rule = Rule::named("Cut");
static C1: Rule = Rule::named("C1");
static C2: Rule = Rule::named("C2");
static MONEY: Rule = Rule::named("Money");
static CONSERVED: Rule = Rule::named("Conserved");
static SAFETY: Rule = Rule::named("Safety");

pub const DAMAGE_TASK: &str = "List the kinds of damage that the broken rule does, from: out-of-order, disagreement, \
    stuck, orphan, lost, counted-twice, wrong-total, early-termination, lost-write.";
