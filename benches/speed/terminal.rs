//! A program on a pseudo-terminal at 80x24, timed from outside.

use anyhow::{Context, Result, ensure};
use nix::poll::{PollFd, PollFlags, poll};
use pty_process::blocking::Pty;
use std::io::{Read, Write};
use std::os::fd::AsFd;
use std::process::{Child, Command};
use std::time::{Duration, Instant};

pub const NEXT: &str = "\x1b[C";
pub const HOME: &str = "\x1b[H";

/// A frame is finished at the last byte before a silence of this many milliseconds.
const SILENCE: u16 = 8;
const PATIENCE: u16 = 60_000;
/// What a program may ask of its terminal, and what a plain one answers at once.
const QUERIES: [(&str, &str); 4] = [
    ("\x1b[16t", "\x1b[6;20;10t"),
    ("\x1b[6n", "\x1b[1;1R"),
    ("\x1b[c", "\x1b[?62c"),
    ("\x1b[5n", "\x1b[0n"),
];

#[derive(Clone, Copy)]
pub struct Frame {
    pub time: Duration,
    pub bytes: usize,
}

pub struct Terminal {
    pub pty: Pty,
    child: Running,
    emulator: vt100::Parser,
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

impl Terminal {
    /// With the time from launch until the screen that holds `awaited` is finished.
    pub fn launch(command: Command, awaited: &str) -> Result<(Self, Duration)> {
        let (pty, pts) = pty_process::blocking::open()?;
        pty.resize(pty_process::Size::new(24, 80))?;
        let name = command.get_program().to_owned();
        let began = Instant::now();
        let child = pty_process::blocking::Command::from(command).spawn(pts);
        let child = Running(child.with_context(|| format!("cannot start {}", name.display()))?);
        let mut terminal = Self {
            pty,
            child,
            emulator: vt100::Parser::default(),
        };
        let time = terminal.until(awaited, began)?;
        Ok((terminal, time))
    }

    fn until(&mut self, awaited: &str, since: Instant) -> Result<Duration> {
        loop {
            let frame = self.frame(since)?;
            if self.text().contains(awaited) {
                return Ok(frame.time);
            }
        }
    }

    pub fn has_output(&self, within: u16) -> bool {
        poll(
            &mut [PollFd::new(self.pty.as_fd(), PollFlags::POLLIN)],
            within,
        ) == Ok(1)
    }

    /// The emulator runs only after the silence, so that it takes no time from the program.
    fn frame(&mut self, since: Instant) -> Result<Frame> {
        let mut sent = Vec::new();
        let mut chunk = [0; 16384];
        let mut time = Duration::ZERO;
        while self.has_output(if sent.is_empty() { PATIENCE } else { SILENCE }) {
            let count = self.pty.read(&mut chunk).with_context(|| {
                format!(
                    "it ended with:\n{}{}",
                    self.text(),
                    String::from_utf8_lossy(&sent)
                )
            })?;
            time = since.elapsed();
            let fresh = String::from_utf8_lossy(&chunk[..count]);
            let mut asked: Vec<_> = QUERIES
                .iter()
                .filter_map(|(query, answer)| Some((fresh.find(query)?, answer)))
                .collect();
            asked.sort_unstable();
            asked
                .iter()
                .try_for_each(|(_, answer)| self.pty.write_all(answer.as_bytes()))?;
            sent.extend(&chunk[..count]);
        }
        ensure!(
            !sent.is_empty(),
            "nothing was drawn after:\n{}",
            self.text()
        );
        self.emulator.process(&sent);
        Ok(Frame {
            time,
            bytes: sent.len(),
        })
    }

    pub fn press(&mut self, key: &str) -> Result<Frame> {
        let began = Instant::now();
        self.pty.write_all(key.as_bytes())?;
        self.frame(began)
    }

    pub fn text(&self) -> String {
        self.emulator.screen().contents()
    }

    pub fn resident_kib(&self) -> Result<u64> {
        self.status_kib("VmRSS:")
    }

    pub fn peak_kib(&self) -> Result<u64> {
        self.status_kib("VmHWM:")
    }

    fn status_kib(&self, field: &'static str) -> Result<u64> {
        let status = std::fs::read_to_string(format!("/proc/{}/status", self.child.0.id()))?;
        let line = status
            .lines()
            .find_map(|line| line.strip_prefix(field))
            .context(field)?;
        Ok(line.trim_end_matches("kB").trim().parse()?)
    }
}
