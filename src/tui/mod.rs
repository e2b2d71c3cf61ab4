//! The screen: key to action, action to state, state to frame.

mod app;
mod asked;
mod awaiting;
mod bars;
mod canvas;
mod class;
mod confirm;
mod decoder;
mod drawn;
mod editor;
mod effect;
mod error;
mod events;
mod find;
mod input;
mod inspect;
mod keys;
mod lanes;
mod lattice;
mod loading;
mod mirror;
mod origin;
mod page;
mod panel;
mod picker;
mod poll;
mod poll_results;
mod prompter;
mod quiz;
mod reader;
mod resume;
mod role;
mod screen;
mod script;
mod shared;
mod stage;
mod stepper;
mod tables;
mod terminal;
#[cfg(test)]
mod tests;
mod undo;
mod watch;
mod what_if;
mod whole;
mod widgets;
mod wire;

pub use app::App;
pub use error::described;
pub use origin::Origin;
pub use picker::Picker;
pub use prompter::run as prompt;
pub use quiz::Generator;
pub use role::Role;
pub use stepper::Stepper;
pub use terminal::{remove_at_exit, wake};

use crate::trace::Tone;
use anyhow::Result;
use ratatui::Terminal;
use reader::Arrival;
use shared::Request;
use std::time::{Duration, Instant};
use terminal::{Output, Tty};
use wire::Wire;

/// Frames are held back for no longer than this while keys pour in.
const LONGEST_BATCH: Duration = Duration::from_millis(50);

/// Draws only after a key, a resize or news, and then once for all the keys that were waiting.
pub fn run(mut app: App) -> Result<()> {
    let mut tty = Tty::open()?;
    let mut terminal = Terminal::new(Wire::new(Output, tty.size()))?;
    loop {
        app.catch_up();
        match app.shared.request.take() {
            Some(Request::Quit) => {
                app.tidy_up();
                app.discard_resume();
                return Ok(());
            }
            Some(Request::Suspend) => tty.suspend(),
            Some(Request::Redraw) => start_afresh(&mut terminal, &tty)?,
            Some(Request::Edit(path)) => {
                match tty.lend(|| editor::edit(&path))? {
                    Ok(()) => app.reload(),
                    Err(error) => app.shared.say(Tone::Bad, error.to_string()),
                }
                start_afresh(&mut terminal, &tty)?;
                continue;
            }
            None => {}
        }
        if tty.resume()? {
            start_afresh(&mut terminal, &tty)?;
        }
        if tty.is_ours() {
            terminal.draw(|frame| {
                app.draw(frame.buffer_mut());
                if let Some(caret) = app.drawn.caret {
                    frame.set_cursor_position(caret);
                }
            })?;
            // Whatever passes the frame on may be waiting for this core, and looking ahead can wait.
            std::thread::yield_now();
        }
        if app.tidy_up() {
            continue;
        }
        let (mut arrival, mut first) = (tty.wait(app.deadline())?, None);
        while let Some(arrived) = arrival.take() {
            match arrived {
                Arrival::Event(event) => app.handle(event),
                Arrival::Woken => terminal.backend_mut().size = tty.size(),
                Arrival::Closed => terminal::hang_up(),
            }
            let batch_began = *first.get_or_insert_with(Instant::now);
            if app.shared.request.is_none() && batch_began.elapsed() < LONGEST_BATCH {
                arrival = tty.wait(Some(Instant::now()))?;
            }
        }
    }
}

/// Makes the next frame draw everything, on a terminal that may show anything at any size.
fn start_afresh(terminal: &mut Terminal<Wire<Output>>, tty: &Tty) -> std::io::Result<()> {
    let size = tty.size();
    terminal.backend_mut().size = size;
    terminal.resize(size.into())
}
