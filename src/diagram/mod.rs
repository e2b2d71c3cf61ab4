//! The space-time diagram.
//!
//! A [`Figure`] says what there is to draw at one step. `cells` lays it out for a terminal, and `paper` for SVG.
//! An algorithm with no events has a `plot` instead.

pub mod cells;
mod figure;
pub mod lattice;
pub mod paper;
pub mod plot;
mod slopes;

pub use figure::{Detail, Edges, Figure, Ink};
