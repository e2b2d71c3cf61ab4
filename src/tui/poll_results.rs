//! The offer, on quitting, to save the results of the class's polls.

use super::effect::Effect;
use super::error::Error;
use super::input::Input;
use super::keys::Action;
use super::shared::{Request, Shared};
use crate::export::polls;
use crate::files;
use crate::model::words::counted;
use crate::view::sheet::Sheet;
use std::io::ErrorKind;
use std::path::Path;

pub struct Offer {
    polls: usize,
    pub name: Input,
}

impl Offer {
    /// `None` if there is nothing to save.
    pub fn new(shared: &Shared) -> Option<Self> {
        let polls = shared.poll_results.len();
        (polls > 0 && !shared.kiosk).then(|| Self { polls, name: Input::with(&free_name()) })
    }

    /// After an error the offer stays open.
    pub fn act(&self, action: Action, shared: &mut Shared) -> Result<Effect, Error> {
        match action {
            Action::Accept => self.save(shared)?,
            Action::Skip => {}
            _ => return Ok(Effect::ClosePage),
        }
        shared.request = Some(Request::Quit);
        Ok(Effect::ClosePage)
    }

    fn save(&self, shared: &Shared) -> Result<(), Error> {
        let name = self.name.text().trim();
        if name.is_empty() {
            return Err(Error::NoFileName);
        }
        let path = files::typed_path(name, "csv");
        files::create(&path, &polls::csv(&shared.poll_results)).map_err(|cause| match cause.kind() {
            ErrorKind::AlreadyExists => Error::NameTaken(name.into()),
            _ => Error::Save { path: name.into(), cause },
        })
    }

    pub fn write(&self, sheet: &mut Sheet) {
        let polls = counted(self.polls, "poll");
        sheet.say(format!("The results of {polls} are not saved. The file is CSV, and names no student."));
        sheet.gap().say("File name:").hanging(self.name.rich(""), 2);
    }
}

fn free_name() -> String {
    let numbered = (2..1000).map(|number| format!("polls-{number}.csv"));
    let mut names = std::iter::once("polls.csv".to_owned()).chain(numbered);
    names.find(|name| Path::new(name).symlink_metadata().is_err()).unwrap_or_default()
}
