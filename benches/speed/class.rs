//! A class of real followers, each a process on its own terminal.

use crate::terminal::{BACK, NEXT, Terminal};
use crate::{Bench, heading, ms, percentile, row};
use anyhow::{Result, ensure};
use nix::poll::{PollFd, PollFlags, poll};
use std::io::Write;
use std::os::fd::AsFd;
use std::time::{Duration, Instant};

const FOLLOWERS: usize = 200;
const LESSON: &str = "causal-broadcast-9";

/// When each follower's terminal has its frame, which is one write.
fn arrivals(followers: &[Terminal], since: Instant) -> Result<Vec<Duration>> {
    let mut waiting: Vec<PollFd> =
        followers.iter().map(|one| PollFd::new(one.pty.as_fd(), PollFlags::POLLIN)).collect();
    let mut times = Vec::new();
    while !waiting.is_empty() {
        ensure!(poll(&mut waiting, 10_000u16)? > 0, "{} followers drew nothing", waiting.len());
        waiting.retain(|one| one.any() != Some(true));
        times.resize(followers.len() - waiting.len(), since.elapsed());
    }
    Ok(times)
}

pub fn followers(bench: &Bench) -> Result<()> {
    let mut presenter = Terminal::launch(bench.clockstep(&["present", LESSON]), "join with")?.0;
    let mut followers = Vec::new();
    for _ in 0..FOLLOWERS {
        followers.push(Terminal::launch(bench.clockstep(&["follow"]), "step 1/")?.0);
        presenter.drain()?;
    }
    let (steps, mut times) = (bench.steps(LESSON)?, Vec::new());
    for (key, step) in (2..=steps).map(|step| (NEXT, step)).chain((1..steps).rev().map(|step| (BACK, step))) {
        let began = Instant::now();
        presenter.pty.write_all(key.as_bytes())?;
        times.extend(arrivals(&followers, began)?);
        std::thread::sleep(Duration::from_millis(50));
        for terminal in followers.iter_mut().chain([&mut presenter]) {
            terminal.drain()?;
            ensure!(
                terminal.text().contains(&format!("step {step}/")),
                "not step {step}:\n{}",
                terminal.text()
            );
        }
    }
    heading(&["200 followers", "median", "99%", "most"]);
    row("presenter's key to a follower's frame", [50, 99, 100].map(|at| ms(percentile(times.clone(), at))));
    Ok(())
}
