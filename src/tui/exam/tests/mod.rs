//! Whole problems and exams, driven by keys and read back as text.

mod timed;
mod whole;
