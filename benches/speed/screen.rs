//! The stepper by itself: over all shipped lessons, on long runs, and when its terminal goes.

use crate::lessons::{self, Shape};
use crate::terminal::{BACK, END, HOME, NEXT, Terminal};
use crate::{Bench, heading, median, mib, ms, percentile, row};
use anyhow::Result;
use std::path::Path;
use std::time::Duration;

pub fn bytes_a_step(bench: &Bench) -> Result<()> {
    let (mut sizes, mut resident) = (Vec::new(), Vec::new());
    for id in bench.shipped()? {
        let mut terminal = Terminal::launch(bench.clockstep(&[&id]), "q quit")?.0;
        for _ in 1..bench.steps(&id)? {
            sizes.push(terminal.press(NEXT)?.bytes);
        }
        resident.push(terminal.resident_kib()?);
    }
    heading(&["over all shipped lessons", "median", "95%", "most"]);
    row(
        &format!("bytes a step ({} steps)", sizes.len()),
        [50, 95, 100].map(|at| percentile(sizes.clone(), at).to_string()),
    );
    row("resident memory", [50, 95, 100].map(|at| mib(percentile(resident.clone(), at))));
    Ok(())
}

pub fn hang_up(bench: &Bench) -> Result<()> {
    let line = ["-c", "trap '' HUP; \"$0\" ntp-1; :", &bench.binary.to_string_lossy()];
    let once = |_| Terminal::launch(bench.command(Path::new("/bin/sh"), &line), "q quit")?.0.hang_up();
    let times: Vec<Duration> = (0..20).map(once).collect::<Result<_>>()?;
    heading(&["with no SIGHUP", "median", "most"]);
    row("closed terminal to exit", [50, 100].map(|at| ms(percentile(times.clone(), at))));
    Ok(())
}

/// To near the middle of the run, and somewhere else in each round.
fn go_to_middle(terminal: &mut Terminal, round: usize) -> Result<()> {
    terminal.press(END)?;
    let header = terminal.text().lines().next().unwrap_or_default().to_owned();
    let steps: usize = header.rsplit('/').next().unwrap_or_default().trim().parse()?;
    terminal.press(&format!("{}\r", steps * (20 + round) / 50)).map(drop)
}

pub fn long_runs(bench: &Bench) -> Result<()> {
    heading(&["100,000 events, 16 processes", "open", "memory", "next", "back", "Home", "End"]);
    let mut short = Terminal::launch(bench.clockstep(&["causal-broadcast-9"]), "q quit")?.0;
    for algorithm in lessons::SCRIPTED {
        bench.write("long.yaml", lessons::text(algorithm, Shape::Steady, 100_000))?;
        let (mut long, open) = Terminal::launch(bench.clockstep(&["long.yaml"]), "q quit")?;
        let mut times: [[Vec<Duration>; 4]; 2] = Default::default();
        for round in 0..8 {
            [&mut long, &mut short].into_iter().try_for_each(|terminal| go_to_middle(terminal, round))?;
            // The two take turns at each key, so that a slow spell of the machine falls on both.
            for key in [&[0; 10][..], &[1; 10], &[[3, 2]; 10].concat()].concat() {
                for (terminal, times) in [&mut long, &mut short].into_iter().zip(&mut times) {
                    times[key].push(terminal.press([NEXT, BACK, HOME, END][key])?.time);
                }
            }
        }
        let [ours, usual] = times.map(|keys| keys.map(median));
        let [next, back, home, end] =
            [0, 1, 2, 3].map(|key| format!("{:.1} ×", ours[key].div_duration_f64(usual[key])));
        row(algorithm, [ms(open), mib(long.resident_kib()?), next, back, home, end]);
    }
    Ok(())
}
