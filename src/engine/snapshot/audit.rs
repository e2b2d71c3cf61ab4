//! Judges recorded snapshots by the run's history, and by what there really is of each quantity.

use super::application::Application;
use super::records::{Records, Snapshot};
use crate::engine::money::Miscount;
use crate::model::cut::Fate;
use crate::model::{ArrowId, EventId};
use crate::trace::History;
use crate::trace::audit::{self, Damage};
use std::collections::HashSet;

const ALWAYS_AUDITED: usize = 64;
/// Snapshots × events. It covers every snapshot of a run that is short enough to explore.
const MOST_WORK: usize = 1_000_000;

/// Reports the first snapshot that is damaged, among the first few: each costs a pass over the run.
pub fn first_damaged(records: &Records, app: &Application, run: &History) -> Vec<Damage> {
    let affordable = (MOST_WORK / run.events.len().max(1)).max(ALWAYS_AUDITED);
    let mut audits = records.snapshots().take(affordable).map(|snapshot| damage(snapshot, app, run));
    audits.find(|damage| !damage.is_empty()).unwrap_or_default()
}

fn damage(snapshot: Snapshot, app: &Application, run: &History) -> Vec<Damage> {
    let in_channels: HashSet<ArrowId> = snapshot.transfers().map(|transfer| transfer.arrow).collect();
    let (cut, recorded) = (snapshot.cut(), snapshot.total());
    let mut damage = audit::snapshot(run, &cut, snapshot.is_complete(), |arrow| in_channels.contains(&arrow));
    let wrong = app.real_total.given().find(|&at| recorded.of(at) != app.real_total.of(at));
    if let Some(at) = wrong.filter(|_| snapshot.is_complete()) {
        let (recorded, real, of) =
            (recorded.of(at), app.real_total.of(at), app.setup.quantities.get(at).cloned());
        damage.push(Damage::WrongTotal { recorded, real, of, cut });
    }
    damage
}

/// How much of one quantity a complete snapshot counts too often, and how much it leaves out.
pub fn miscount(snapshot: Snapshot, quantity: usize, app: &Application, run: &History) -> Miscount {
    let in_channels: HashSet<ArrowId> = snapshot.transfers().map(|transfer| transfer.arrow).collect();
    let cut = snapshot.cut();
    let is_inside = |event: EventId| cut[run.event(event).process].is_none_or(|record| event < record);
    let mut miscount = Miscount::default();
    for (id, arrow) in run.each_arrow() {
        let Some(message) = arrow.message() else { continue };
        let fate = Fate::of(is_inside(arrow.tail), arrow.head.is_some_and(is_inside));
        miscount.add(&app.worth(message).of(quantity), fate, in_channels.contains(&id));
    }
    miscount
}
