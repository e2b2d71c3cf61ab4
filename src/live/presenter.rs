//! The presenter's side. One thread serves every follower without ever waiting for one.

use super::directory::{self, Class};
use super::{LONGEST_ANSWER, PROTOCOL, Place, ToFollower, ToPresenter, Wake, encoded, locked};
use crate::lesson::Source;
use anyhow::Result;
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::unistd::Uid;
use std::collections::HashMap;
use std::io::{ErrorKind, Read, Write};
use std::os::fd::AsFd;
use std::os::unix::net::{UnixListener, UnixStream};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

/// Below the usual limit of 1024 open files. No one account can take every seat.
const MOST_SEATS: usize = 900;
const MOST_SEATS_AN_ACCOUNT: usize = 400;
const LONGEST_LINE: usize = 1024;
const MOST_LINES_A_SECOND: u32 = 20;
/// How long a follower may take to join, or leave what it was sent unread.
const PATIENCE: Duration = Duration::from_secs(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Franchise {
    Account,
    /// For a shared guest login.
    Connection,
}

#[derive(Default)]
struct Shared {
    /// Counts the lessons shown, so that each is sent to each follower once.
    edition: u64,
    lesson: Option<Source>,
    place: Place,
    followers: usize,
    /// Keyed by account or by connection. Only the answers ever leave this module.
    votes: HashMap<u64, String>,
}

pub struct Presenter {
    pub class: Class,
    shared: Arc<Mutex<Shared>>,
    bell: UnixStream,
}

impl Presenter {
    pub fn open(folder: &Path, name: Option<&str>, franchise: Franchise, wake: Wake) -> Result<Self> {
        let (listener, class) = directory::open(folder, name)?;
        let (bell, ear) = UnixStream::pair()?;
        listener.set_nonblocking(true)?;
        bell.set_nonblocking(true)?;
        let shared = Arc::default();
        let room = Room {
            listener,
            ear,
            shared: Arc::clone(&shared),
            franchise,
            wake,
            seats: Vec::new(),
            admitted: 0,
            lesson: (0, Arc::default()),
        };
        std::thread::Builder::new().spawn(move || room.serve())?;
        Ok(Self { class, shared, bell })
    }

    pub fn show(&self, lesson: &Source, place: Place) {
        let mut shared = locked(&self.shared);
        let is_new = shared.lesson.as_ref().is_none_or(|shown| !Arc::ptr_eq(shown.text(), lesson.text()));
        if !is_new && shared.place == place {
            return;
        }
        if is_new {
            (shared.edition, shared.lesson) = (shared.edition + 1, Some(lesson.clone()));
        }
        if shared.place.poll.map(|poll| poll.id) != place.poll.map(|poll| poll.id) {
            shared.votes.clear();
        }
        shared.place = place;
        drop(shared);
        let _ = (&self.bell).write(&[0]);
    }

    pub fn followers(&self) -> usize {
        locked(&self.shared).followers
    }

    /// The answers to the poll numbered `poll`.
    pub fn votes(&self, poll: u32) -> Vec<String> {
        let shared = locked(&self.shared);
        shared
            .votes
            .values()
            .filter(|_| shared.place.poll.is_some_and(|open| open.id == poll))
            .cloned()
            .collect()
    }
}

impl Drop for Presenter {
    fn drop(&mut self) {
        let _ = std::fs::remove_file(&self.class.path);
    }
}

struct Seat {
    stream: UnixStream,
    uid: Uid,
    voter: u64,
    joined: bool,
    heard: Vec<u8>,
    /// When the current second began, and the lines heard in it.
    rate: (Instant, u32),
    /// The line being written, and how much of it is out. Nothing queues behind it.
    sending: (Arc<[u8]>, usize),
    edition: u64,
    place: Option<Place>,
    /// Since when it has kept the presenter waiting.
    owing: Option<Instant>,
}

struct Room {
    listener: UnixListener,
    ear: UnixStream,
    shared: Arc<Mutex<Shared>>,
    franchise: Franchise,
    wake: Wake,
    seats: Vec<Seat>,
    admitted: u64,
    /// The current lesson's line, encoded once for everyone.
    lesson: (u64, Arc<[u8]>),
}

impl Room {
    fn serve(mut self) {
        while let Some(ready) = self.wait() {
            if ready[0] && !matches!(self.ear.read(&mut [0; 4096]), Ok(1..)) {
                return;
            }
            let (mut voted, mut ready_seats) = (false, ready[2..].iter());
            self.seats.retain_mut(|seat| {
                ready_seats.next() != Some(&true) || seat.listen(&self.shared, &mut voted)
            });
            if ready[1] {
                self.admit();
            }
            let (edition, lesson, place) = {
                let shared = locked(&self.shared);
                (shared.edition, shared.lesson.clone(), shared.place)
            };
            if let Some(lesson) = lesson.filter(|_| edition != self.lesson.0) {
                self.lesson = (
                    edition,
                    encoded(&ToFollower::Lesson {
                        name: lesson.name().into(),
                        text: lesson.text().to_string(),
                    })
                    .into(),
                );
            }
            self.seats.retain_mut(|seat| {
                seat.speak(&self.lesson, place) && seat.owing.is_none_or(|since| since.elapsed() < PATIENCE)
            });
            let followers = self.seats.iter().filter(|seat| seat.joined).count();
            if std::mem::replace(&mut locked(&self.shared).followers, followers) != followers || voted {
                (self.wake)();
            }
        }
    }

    /// Which of the bell, the door and the seats have something to read.
    fn wait(&self) -> Option<Vec<bool>> {
        let wants = |seat: &Seat| {
            if seat.sending.1 < seat.sending.0.len() {
                PollFlags::POLLIN | PollFlags::POLLOUT
            } else {
                PollFlags::POLLIN
            }
        };
        let fixed = [self.ear.as_fd(), self.listener.as_fd()].map(|fd| PollFd::new(fd, PollFlags::POLLIN));
        let mut fds: Vec<PollFd> = fixed
            .into_iter()
            .chain(self.seats.iter().map(|seat| PollFd::new(seat.stream.as_fd(), wants(seat))))
            .collect();
        let timeout = if self.seats.iter().any(|seat| seat.owing.is_some()) {
            PollTimeout::from(500u16)
        } else {
            PollTimeout::NONE
        };
        match poll(&mut fds, timeout) {
            Ok(_) | Err(nix::Error::EINTR) => Some(
                fds.iter()
                    .map(|fd| fd.revents().is_some_and(|events| !(events - PollFlags::POLLOUT).is_empty()))
                    .collect(),
            ),
            Err(_) => None,
        }
    }

    fn admit(&mut self) {
        const AT_ONCE: usize = 32;
        for _ in 0..AT_ONCE {
            let stream = match self.listener.accept() {
                Ok((stream, _)) => stream,
                Err(error) if error.kind() == ErrorKind::WouldBlock => return,
                // Out of files: the door stays readable, and would make this thread spin.
                Err(_) => return std::thread::sleep(Duration::from_millis(20)),
            };
            let Ok(uid) = directory::peer(&stream) else { continue };
            let is_full = self.seats.len() >= MOST_SEATS
                || self.seats.iter().filter(|seat| seat.uid == uid).count() >= MOST_SEATS_AN_ACCOUNT;
            if is_full || stream.set_nonblocking(true).is_err() {
                continue;
            }
            self.admitted += 1;
            let (voter, now) = (
                if self.franchise == Franchise::Account { uid.as_raw().into() } else { self.admitted },
                Instant::now(),
            );
            let sending = (encoded(&ToFollower::Hello { protocol: PROTOCOL }).into(), 0);
            self.seats.push(Seat {
                stream,
                uid,
                voter,
                joined: false,
                heard: Vec::new(),
                rate: (now, 0),
                sending,
                edition: 0,
                place: None,
                owing: Some(now),
            });
        }
    }
}

impl Seat {
    /// False if the follower has left, floods or talks nonsense.
    fn listen(&mut self, shared: &Mutex<Shared>, voted: &mut bool) -> bool {
        let mut bytes = [0; LONGEST_LINE];
        match self.stream.read(&mut bytes) {
            Ok(count @ 1..) => self.heard.extend(&bytes[..count]),
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
            _ => return false,
        }
        while let Some(end) = self.heard.iter().position(|&byte| byte == b'\n') {
            self.rate = if self.rate.0.elapsed().as_secs() > 0 {
                (Instant::now(), 1)
            } else {
                (self.rate.0, self.rate.1 + 1)
            };
            match serde_json::from_slice(self.heard.drain(..=end).as_slice()) {
                _ if self.rate.1 > MOST_LINES_A_SECOND => return false,
                Ok(ToPresenter::Join { protocol: PROTOCOL }) if !self.joined => {
                    (self.joined, self.owing) = (true, None)
                }
                Ok(ToPresenter::Vote { poll, answer })
                    if self.joined && answer.chars().count() <= LONGEST_ANSWER =>
                {
                    let mut shared = locked(shared);
                    if shared.place.poll.is_some_and(|open| open.id == poll && !open.revealed) {
                        shared
                            .votes
                            .insert(self.voter, crate::model::words::printable(&answer).replace('\n', " "));
                        *voted = true;
                    }
                }
                _ => return false,
            }
        }
        self.heard.len() < LONGEST_LINE
    }

    /// Writes as much of the latest state as the socket takes. False if the follower has gone.
    fn speak(&mut self, (edition, lesson): &(u64, Arc<[u8]>), place: Place) -> bool {
        loop {
            let (line, sent) = &mut self.sending;
            if *sent < line.len() {
                match self.stream.write(&line[*sent..]) {
                    Ok(count) => (*sent, self.owing) = (*sent + count, self.owing.filter(|_| !self.joined)),
                    Err(error) => {
                        self.owing.get_or_insert_with(Instant::now);
                        return matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted);
                    }
                }
            } else if self.joined && self.edition != *edition {
                (self.sending, self.edition, self.place) = ((Arc::clone(lesson), 0), *edition, None);
            } else if self.edition > 0 && self.place != Some(place) {
                (self.sending, self.place) = ((encoded(&ToFollower::Place(place)).into(), 0), Some(place));
            } else {
                return true;
            }
        }
    }
}
