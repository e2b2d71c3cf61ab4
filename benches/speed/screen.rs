//! The bytes that a step sends and the memory in use, over all shipped lessons.

use crate::terminal::{NEXT, Terminal};
use crate::{Bench, heading, mib, percentile, row};
use anyhow::Result;

pub fn bytes_a_step(bench: &Bench) -> Result<()> {
    let mut sizes = Vec::new();
    let mut resident = Vec::new();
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
    row(
        "resident memory",
        [50, 95, 100].map(|at| mib(percentile(resident.clone(), at))),
    );
    Ok(())
}
