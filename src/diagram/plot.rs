//! Curves against an axis, for an algorithm that has no events.

use super::raster::Canvas;
use super::{Detail, Ink, Label, Point};
use crate::model::StepId;
use crate::trace::{Plot, Tone};
use crate::view::Look;
use crate::view::text::{clipped, width};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub struct Trail {
    pub path: Vec<Point>,
    pub ink: Ink,
    pub guide: bool,
    pub fresh: bool,
}

/// A plot at one step, in cells.
pub struct Chart {
    /// Where the axes meet, and the column at which the level one ends.
    pub origin: (i32, i32),
    pub right: i32,
    pub trails: Vec<Trail>,
    pub labels: Vec<Label>,
}

fn figure(value: f64) -> String {
    let rounded = format!("{value:.3e}").parse::<f64>().unwrap_or(value);
    if rounded.abs() >= 1e7 || (rounded != 0.0 && rounded.abs() < 1e-4) {
        format!("{rounded:e}")
    } else {
        format!("{}", rounded + 0.0)
    }
}

impl Chart {
    pub fn new(
        look: Look,
        plot: &Plot,
        step: StepId,
        detail: Detail,
        (columns, rows): (usize, usize),
    ) -> Self {
        const LEGEND: usize = 12;
        let points = || {
            plot.curves
                .iter()
                .filter(|curve| detail == Detail::Full || curve.step <= step)
                .flat_map(|curve| &curve.points)
        };
        let end = points().map(|point| point.0).fold(0.0, f64::max);
        let (low, high) =
            points().fold((0.0, 0.0), |(low, high), point| (point.1.min(low), point.1.max(high)));
        let ticks = [high, low, 0.0].map(|value| (value, figure(value)));
        let left = ticks.iter().map(|tick| tick.1.len()).max().unwrap_or(0) as i32 + 2;
        let (right, bottom) =
            ((columns.saturating_sub(LEGEND + 2) as i32).max(left + 2), (rows as i32 - 2).max(2));
        let share = |part: f64, whole: f64| if whole > 0.0 { part / whole } else { 0.5 };
        let y = |value: f64| 1.1 + share(high - value, high - low) * (f64::from(bottom) - 1.2);
        let place = |&(t, value): &Point| {
            (f64::from(left + 1) + share(t, end) * (f64::from(right - left) - 1.1), y(value))
        };
        let faint = |at, text: &str| Label { at, text: look.text(text).into(), ink: Ink::Tone(Tone::Faint) };
        let mut labels = vec![
            faint((1, 0), &plot.y_name),
            faint((left, bottom + 1), "0"),
            faint((left.midpoint(right) - 5, bottom + 1), &plot.x_name),
        ];
        if end > 0.0 {
            labels.push(faint((right - figure(end).len() as i32, bottom + 1), &figure(end)));
            let mut used = Vec::new();
            for (value, text) in &ticks {
                let row = y(*value) as i32;
                if !used.contains(&row) {
                    used.push(row);
                    labels.push(faint((left - 1 - text.len() as i32, row), text));
                }
            }
        }
        let (mut trails, mut named_rows) = (Vec::new(), Vec::new());
        for (index, curve) in plot.curves.iter().enumerate().filter(|(_, curve)| curve.step <= step) {
            let path: Vec<Point> = curve.points.iter().map(place).collect();
            let ink = if curve.guide { Ink::Control } else { Ink::Message(index) };
            let wanted = path.last().map_or(1, |point| point.1 as i32);
            if let Some(row) =
                (0..=bottom).filter(|row| !named_rows.contains(row)).min_by_key(|row| (row - wanted).abs())
            {
                named_rows.push(row);
                let text = clipped(look, &*curve.name, LEGEND).to_string();
                labels.push(Label {
                    at: ((right + 1).min(columns.saturating_sub(width(&text)) as i32), row),
                    text,
                    ink,
                });
            }
            trails.push(Trail { path, ink, guide: curve.guide, fresh: curve.step == step });
        }
        Self { origin: (left, bottom), right, trails, labels }
    }

    pub fn draw(&self, look: Look, area: Rect, buffer: &mut Buffer) {
        let ((left, bottom), faint) = (self.origin, look.style(Tone::Faint));
        let mut canvas = Canvas::new(buffer, area, look, 0);
        (1..bottom).for_each(|y| canvas.glyph((left, y), '│', faint));
        (left..self.right).for_each(|x| canvas.glyph((x, bottom), if x == left { '└' } else { '─' }, faint));
        self.trails.iter().for_each(|trail| {
            canvas.line(&trail.path, trail.ink, trail.fresh && !trail.guide, trail.guide && !trail.fresh)
        });
        self.labels.iter().for_each(|label| canvas.label(label));
    }
}
