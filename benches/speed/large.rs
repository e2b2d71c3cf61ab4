//! The stepper on long lessons: the time to open one, how that grows, and the most memory that it takes.

use crate::lessons::{self, SCRIPTED};
use crate::terminal::Terminal;
use crate::{Bench, heading, median, mib, ms, row};
use anyhow::Result;
use std::time::Duration;

const ROUNDS: usize = 5;

/// The median time to the first frame, and the peak memory in KiB.
fn cost(bench: &Bench, algorithm: &str, events: usize) -> Result<(Duration, u64)> {
    bench.write("long.yaml", lessons::text(algorithm, events))?;
    let mut times = Vec::new();
    let mut peak = 0;
    for _ in 0..ROUNDS {
        let (terminal, time) = Terminal::launch(bench.clockstep(&["long.yaml"]), "q quit")?;
        times.push(time);
        peak = peak.max(terminal.peak_kib()?);
    }
    Ok((median(times), peak))
}

pub fn open(bench: &Bench) -> Result<()> {
    heading(&[
        "100,000 events, 16 processes",
        "open",
        "× 10,000 events",
        "peak memory",
    ]);
    for algorithm in SCRIPTED {
        let (short_time, _) = cost(bench, algorithm, 10_000)?;
        let (time, peak) = cost(bench, algorithm, 100_000)?;
        let growth = format!("{:.1}", time.div_duration_f64(short_time));
        row(algorithm, [ms(time), growth, mib(peak)]);
    }
    Ok(())
}
