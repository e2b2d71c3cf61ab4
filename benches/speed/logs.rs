//! A program's log, from launch to the first frame.

use crate::terminal::Terminal;
use crate::{Bench, heading, ms, percentile, row};
use anyhow::Result;
use oorandom::Rand32;
use std::collections::{BTreeMap, VecDeque};
use std::time::Duration;

const EVENTS: usize = 5000;

/// Hosts send to each other at random, and log each event as GoVector does.
fn log(hosts: u32) -> String {
    let mut dice = Rand32::new(1);
    let mut clocks = vec![BTreeMap::<String, u32>::new(); hosts as usize];
    let mut inboxes = vec![VecDeque::<BTreeMap<String, u32>>::new(); hosts as usize];
    let event = |number| {
        let host = dice.rand_range(0..hosts) as usize;
        let clock = &mut clocks[host];
        let arrived = inboxes[host].pop_front();
        let verb = if arrived.is_some() {
            "Received"
        } else {
            "Sending"
        };
        for (name, count) in arrived.iter().flatten() {
            let entry = clock.entry(name.clone()).or_default();
            *entry = (*count).max(*entry);
        }
        *clock.entry(format!("node{host}")).or_default() += 1;
        if arrived.is_none() {
            inboxes[(host + dice.rand_range(1..hosts) as usize) % hosts as usize]
                .push_back(clock.clone());
        }
        format!("node{host} {clock:?}\n{verb} a request for key {number}\n")
    };
    (0..EVENTS).map(event).collect()
}

pub fn first_frame(bench: &Bench) -> Result<()> {
    heading(&[
        "a log of 5,000 events, to its first frame",
        "least",
        "median",
        "most",
    ]);
    for hosts in [4, 8, 20] {
        bench.write("run.log", log(hosts))?;
        let once = |_| Ok(Terminal::launch(bench.clockstep(&["run.log"]), "q quit")?.1);
        let times: Vec<Duration> = (0..21).map(once).collect::<Result<_>>()?;
        row(
            &format!("{hosts} hosts"),
            [0, 50, 100].map(|at| ms(percentile(times.clone(), at))),
        );
    }
    Ok(())
}
