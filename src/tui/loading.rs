//! Opening a lesson, and opening it again when its file is saved.

use super::app::{App, described};
use super::origin::{Origin, Watch};
use super::page::Page;
use super::stepper::Stepper;
use crate::algorithms;
use crate::trace::{Tone, Trace};
use anyhow::Result;
use std::path::PathBuf;
use std::rc::Rc;
use std::time::{Duration, Instant};

/// An editor may save in several writes, so a reload waits this long for the last.
const SETTLING: Duration = Duration::from_millis(60);

#[derive(Default)]
pub struct Watching {
    file: Option<PathBuf>,
    watch: Option<Watch>,
    pub reload_at: Option<Instant>,
}

impl App {
    fn load(&mut self, origin: &Origin) -> Result<Rc<Trace>> {
        let source = origin.read()?;
        Ok(Rc::new(self.patiently(Some(&source), |_| algorithms::trace(&source))?))
    }

    pub(super) fn open(&mut self, origin: Origin, resume: bool) {
        let is_branch_of = |left: &Stepper, trace: &Trace| {
            left.origin == origin && left.original().solution.source.text() == trace.solution.source.text()
        };
        match self.load(&origin) {
            Ok(trace)
                if resume && self.left_branch.as_ref().is_some_and(|left| is_branch_of(left, &trace)) =>
            {
                self.stepper = self.left_branch.take();
                self.say(
                    Tone::Note,
                    "You left off in a what-if. s saves it, and o goes back to the original.",
                );
            }
            Ok(trace) => {
                let left_at = origin
                    .key()
                    .and_then(|key| self.store.progress().place(&key))
                    .filter(|&step| resume && step.index() > 0 && step < trace.last());
                if let Some(step) = left_at {
                    self.say(
                        Tone::Note,
                        format!("You left off at step {}. Home starts again.", step.number()),
                    );
                }
                self.stepper = Some(Stepper::new(self.look, origin, trace, left_at.unwrap_or_default()));
            }
            Err(error) => {
                self.page = Some(Page::Error { title: "This lesson cannot run", text: described(&error) })
            }
        }
    }

    /// Reads the lesson's file again. If it is broken, the last good run stays under the error.
    pub fn reload(&mut self) {
        let Some(origin) = self
            .stepper
            .as_ref()
            .map(|stepper| stepper.origin.clone())
            .filter(|origin| matches!(origin, Origin::File(_)))
        else {
            self.page = None;
            return;
        };
        match (self.load(&origin), &mut self.stepper) {
            (Ok(trace), Some(stepper)) => {
                self.page.take_if(|page| matches!(page, Page::Error { .. }));
                let (old, step) =
                    stepper.undo.first().cloned().unwrap_or((Rc::clone(&stepper.trace), stepper.frame.id));
                if old.solution.source.text() != trace.solution.source.text() {
                    stepper.undo.clear();
                    stepper.show(trace, step);
                    self.say(Tone::Note, "Reloaded.");
                }
            }
            (Err(error), _) => {
                self.page = Some(Page::Error {
                    title: "The saved file cannot run; Esc shows the last good run",
                    text: described(&error),
                })
            }
            _ => {}
        }
    }

    /// Watches the open lesson's file. A failure is reported once.
    pub(super) fn watch_file(&mut self) -> Result<()> {
        let file = match &self.stepper {
            Some(Stepper { origin: Origin::File(path), .. }) => Some(path),
            _ => None,
        };
        if file != self.watching.file.as_ref() {
            self.watching = Watching { file: file.cloned(), ..Watching::default() };
            self.watching.watch =
                file.filter(|path| path.is_file()).map(|path| Watch::new(path)).transpose()?;
        }
        Ok(())
    }

    pub(super) fn reload_if_saved(&mut self) {
        if self.watching.watch.as_ref().is_some_and(Watch::take_change) {
            self.watching.reload_at = Some(Instant::now() + SETTLING);
        }
        if self.watching.reload_at.take_if(|at| *at <= Instant::now()).is_some() {
            self.reload();
        }
    }
}
