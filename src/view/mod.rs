//! Steps and tables as lines of a given width, for the screen and for printed text alike.

pub mod ansi;
mod look;
pub mod prose;
pub mod pseudocode;
pub mod sheet;
pub mod tables;
pub mod text;

pub use look::Look;
