//! A program on a pseudo-terminal, and an emulator that shows what its user would see.

use nix::poll::{PollFd, PollFlags, poll};
use nix::sys::signal::{Signal, kill};
use nix::sys::termios::{LocalFlags, tcgetattr};
use nix::unistd::Pid;
use pty_process::Size;
use pty_process::blocking::Pty;
use std::io::{Read, Write};
use std::os::fd::AsFd;
use std::process::{Child, Command, ExitStatus};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

pub const RIGHT: &str = "\x1b[C";
pub const LEFT: &str = "\x1b[D";
pub const UP: &str = "\x1b[A";
pub const HOME: &str = "\x1b[H";
pub const END: &str = "\x1b[F";
pub const ESC: &str = "\x1b";

/// Long enough for a busy machine. It only bounds how long a failure takes.
const PATIENCE: Duration = Duration::from_secs(30);

/// A new terminal can be inherited for a moment, and a child that held one would keep it from hanging up.
pub fn sole_spawner() -> MutexGuard<'static, ()> {
    static SPAWNING: Mutex<()> = Mutex::new(());
    SPAWNING.lock().unwrap_or_else(PoisonError::into_inner)
}

#[track_caller]
pub fn eventually(what: &str, mut holds: impl FnMut() -> bool) {
    let began = Instant::now();
    while !holds() {
        assert!(began.elapsed() < PATIENCE, "waited in vain until {what}");
        std::thread::sleep(Duration::from_millis(5));
    }
}

/// The fields of a process's status that follow its name. The first is its state.
pub fn status(pid: Pid) -> Option<Vec<String>> {
    let stat = std::fs::read_to_string(format!("/proc/{pid}/stat")).ok()?;
    Some(
        stat.rsplit_once(") ")?
            .1
            .split(' ')
            .map(Into::into)
            .collect(),
    )
}

pub fn has_ended(pid: Pid) -> bool {
    kill(pid, None).is_err() || status(pid).is_some_and(|fields| fields[0] == "Z")
}

pub struct Terminal {
    pty: Option<Pty>,
    child: Child,
    emulator: vt100::Parser,
    pub received: Vec<u8>,
}

impl Terminal {
    /// At 80x24.
    pub fn start(command: Command) -> Self {
        let _sole = sole_spawner();
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(Size::new(24, 80)).unwrap();
        let child = pty_process::blocking::Command::from(command)
            .spawn(pts)
            .unwrap();
        Self {
            pty: Some(pty),
            child,
            emulator: vt100::Parser::default(),
            received: Vec::new(),
        }
    }

    fn pty(&self) -> &Pty {
        self.pty.as_ref().unwrap()
    }

    pub fn pid(&self) -> Pid {
        Pid::from_raw(self.child.id() as i32)
    }

    pub fn keys(&mut self, keys: &str) -> &mut Self {
        self.pty().write_all(keys.as_bytes()).unwrap();
        self
    }

    pub fn signal(&mut self, signal: Signal) -> &mut Self {
        kill(self.pid(), signal).unwrap();
        self
    }

    pub fn resize(&mut self, columns: u16, rows: u16) -> &mut Self {
        self.emulator
            .screen_mut()
            .set_size(rows.try_into().unwrap(), columns.try_into().unwrap());
        self.pty().resize(Size::new(rows, columns)).unwrap();
        self
    }

    pub fn hang_up(&mut self) {
        self.pty = None;
    }

    /// Takes in what is sent until there is a pause of this many milliseconds.
    pub fn listen(&mut self, pause: u16) -> &mut Self {
        let mut bytes = [0; 4096];
        while let Some(mut pty) = self.pty.as_ref()
            && poll(&mut [PollFd::new(pty.as_fd(), PollFlags::POLLIN)], pause) == Ok(1)
            && let Ok(count @ 1..) = pty.read(&mut bytes)
        {
            self.emulator.process(&bytes[..count]);
            self.received.extend(&bytes[..count]);
        }
        self
    }

    pub fn screen(&self) -> &vt100::Screen {
        self.emulator.screen()
    }

    pub fn text(&self) -> String {
        self.emulator
            .screen()
            .contents()
            .lines()
            .map(|line| format!("{}\n", line.trim_end()))
            .collect()
    }

    #[track_caller]
    pub fn until(&mut self, what: &str, mut holds: impl FnMut(&mut Self) -> bool) -> &mut Self {
        let began = Instant::now();
        while !holds(self.listen(3)) {
            assert!(
                began.elapsed() < PATIENCE,
                "never saw {what} in:\n{}",
                self.text()
            );
        }
        self
    }

    #[track_caller]
    pub fn shows(&mut self, part: &str) -> &mut Self {
        self.until(&format!("`{part}`"), |terminal| {
            terminal.text().contains(part)
        })
    }

    #[track_caller]
    pub fn ends(&mut self) -> ExitStatus {
        self.until("the program end", |terminal| {
            terminal.child.try_wait().unwrap().is_some()
        });
        self.listen(0).child.wait().unwrap()
    }

    pub fn has_own_screen(&self) -> bool {
        self.emulator.screen().alternate_screen()
    }

    /// Whether a shell would find the terminal as it left it.
    pub fn is_restored(&self) -> bool {
        let screen = self.emulator.screen();
        tcgetattr(self.pty())
            .unwrap()
            .local_flags
            .contains(LocalFlags::ICANON | LocalFlags::ECHO)
            && !(screen.alternate_screen() || screen.hide_cursor() || screen.bracketed_paste())
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
