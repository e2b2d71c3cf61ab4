//! The space-time diagram: one layout, drawn in a terminal or as SVG.
//!
//! A [`Layout`] gives every event its column, once. A [`Scene`] is what one window shows at one step, with
//! its labels placed. `raster` and the SVG export only draw a scene.

mod captions;
mod layout;
mod placing;
pub mod plot;
pub mod raster;
mod route;
mod scene;

pub use layout::{Layout, Window};
pub use scene::{Detail, Ink, Label, Overlay, Point, Scene, View};
