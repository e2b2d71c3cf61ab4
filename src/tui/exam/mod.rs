//! Whole problems and exams: filled in as on paper, handed in together, and then reviewed.

mod form;
mod grid;
mod keys;
mod picture;
mod review;
mod sitting;
#[cfg(test)]
mod tests;
mod timed;

pub use sitting::Sitting;
