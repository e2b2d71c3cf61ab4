//! The screen: key to action, action to state, state to frame.
//!
//! Each screen is a folder that implements [`screen::Screen`]. The first screen lists those in `entrances.rs`.

mod app;
mod chapter;
mod class;
mod entrances;
mod error;
mod event_loop;
mod exam;
mod home;
mod keys;
mod open_lessons;
mod origin;
mod page;
mod panes;
mod picker;
mod prompter;
mod quiz;
mod role;
mod screen;
mod shared;
mod stepper;
mod terminal;
#[cfg(test)]
mod tests;
mod theory;

pub use app::App;
pub use error::described;
pub use event_loop::run;
pub use origin::Origin;
#[cfg(test)]
use picker::Picker;
pub use prompter::run as prompt;
pub use role::Role;
pub use terminal::{remove_at_exit, wake};
