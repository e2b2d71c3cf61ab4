//! How an arrow looks at one step: heavy if the step is about it, dashed while in flight, faint once past.

use super::glyphs::Weight;
use crate::diagram::{Detail, Figure, Ink};
use crate::model::ArrowId;
use crate::trace::cut::Fate;
use crate::trace::{AWAITED, IN_TRANSIT};
use crate::view::Look;
use ratatui::style::{Color, Modifier, Style};

/// No two of them are close in the common palettes. Red is kept for what is wrong.
const MESSAGE_HUES: [Color; 3] = [Color::Cyan, Color::Yellow, Color::Magenta];
const CONTROL_HUE: Color = Color::Green;

/// Where lines share a cell, the more prominent gives it its colour.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Prominence {
    Past,
    Plain,
    Focus,
}

#[derive(Clone, Copy)]
pub struct Stroke {
    pub prominence: Prominence,
    pub has_arrived: bool,
    pub style: Style,
    /// A word on its part in the step or the cut.
    pub tag: Option<&'static str>,
}

pub fn hue(look: Look, figure: &Figure, arrow: ArrowId) -> Style {
    match figure.ink(arrow) {
        Ink::Tone(tone) => look.style(tone),
        Ink::Message(index) => look.tinted(MESSAGE_HUES[index % MESSAGE_HUES.len()]),
        Ink::Control => look.tinted(CONTROL_HUE),
    }
}

pub fn is_in_focus(figure: &Figure, arrow: ArrowId) -> bool {
    let run = figure.run;
    let is_current = |event| {
        run.arrow(arrow).tail == event
            || run.arrow(arrow).head == Some(event)
            || run.delivered_arrow(event) == Some(arrow)
    };
    let is_lit = figure.arrow_tone(arrow).is_some() && figure.tag(arrow) != Some(AWAITED);
    is_lit || figure.current.is_some_and(is_current)
}

impl Stroke {
    /// `past_recedes` is false where the whole run is the subject.
    pub fn of(look: Look, figure: &Figure, arrow: ArrowId, past_recedes: bool) -> Self {
        let has_arrived = figure.arrival(arrow).is_some();
        let tag = figure.tag(arrow).or(crossing(figure, arrow));
        let prominence = if is_in_focus(figure, arrow) {
            Prominence::Focus
        } else if past_recedes && has_arrived && tag.is_none() {
            Prominence::Past
        } else {
            Prominence::Plain
        };
        let modifier = match prominence {
            Prominence::Focus => Modifier::BOLD,
            // Without colour, a faint arrow would look like a timeline.
            Prominence::Past if look.colour => Modifier::DIM,
            _ => Modifier::empty(),
        };
        Self {
            prominence,
            has_arrived,
            style: hue(look, figure, arrow).add_modifier(modifier),
            tag,
        }
    }

    pub fn weight(&self) -> Weight {
        if self.prominence == Prominence::Focus {
            Weight::Heavy
        } else {
            Weight::Light
        }
    }

    /// A caption never fades, and one with a tag stands out.
    pub fn caption_style(&self) -> Style {
        let style = Style {
            add_modifier: self.style.add_modifier - Modifier::DIM,
            ..self.style
        };
        if self.tag.is_some() {
            style.add_modifier(Modifier::BOLD)
        } else {
            style
        }
    }
}

/// The word for a message that crosses the step's cut. It would answer a question, so a quiz goes without.
fn crossing(figure: &Figure, arrow: ArrowId) -> Option<&'static str> {
    if figure.detail != Detail::Full {
        return None;
    }
    let cut = figure.spotlight.cut.as_ref()?;
    match figure.fate(cut, arrow)? {
        Fate::InTransit => Some(IN_TRANSIT),
        Fate::Orphan => Some("orphan"),
        Fate::Past | Fate::Future => None,
    }
}
