//! Draws one process's timeline at one step: its events, and where it is idle, waiting or inside a cut.

use super::brush::Brush;
use super::grid::{Point, Use};
use super::names::lane_name;
use super::page::{Stop, columns_of, written};
use super::plan::{Plan, starting_value};
use super::stroke::{hue, is_in_focus};
use crate::diagram::{Detail, Figure};
use crate::model::{EventId, ProcessId};
use crate::trace::{Edge, Mark, Tone};
use ratatui::layout::Rect;
use ratatui::style::Style;

/// Another glyph and tone for an event, as Inspect gives its past and its future.
pub type Overlay<'a> = &'a dyn Fn(EventId) -> Option<(char, Tone)>;

/// How far past its timeline's latest event the wait of a buffered message is drawn.
const STILL_WAITING: i32 = 4;

/// An event that has happened by this step.
#[derive(Clone, Copy)]
struct Dot<'a> {
    event: EventId,
    stop: &'a Stop,
    x: i32,
}

/// Where a cut ends on a timeline, with its column.
enum CutReach {
    WholePage,
    ToEvent(i32),
    ToMark(i32),
}

pub struct Timeline<'a> {
    figure: &'a Figure<'a>,
    plan: &'a Plan,
    process: ProcessId,
    y: i32,
    dots: Vec<Dot<'a>>,
}

impl<'a> Timeline<'a> {
    pub fn new(figure: &'a Figure<'a>, plan: &'a Plan, process: ProcessId, y: i32) -> Self {
        let stops = plan
            .page
            .stops
            .iter()
            .zip(&plan.layout.x)
            .filter(|(stop, _)| stop.process == process);
        let dots = stops.filter_map(|(stop, &x)| {
            Some(Dot {
                event: stop.event?,
                stop,
                x,
            })
        });
        Self {
            figure,
            plan,
            process,
            y,
            dots: dots.filter(|dot| figure.shows_event(dot.event)).collect(),
        }
    }

    /// Returns where each event is on the screen.
    pub fn draw(&self, brush: &mut Brush, overlay: Option<Overlay>) -> Vec<(Rect, EventId)> {
        self.draw_line(brush);
        self.draw_idleness(brush);
        self.draw_waits(brush);
        self.draw_cut(brush);
        self.dots
            .iter()
            .filter_map(|&dot| Some((self.draw_event(brush, dot, overlay)?, dot.event)))
            .collect()
    }

    fn at(&self, x: i32) -> Point {
        Point { x, y: self.y }
    }

    fn end(&self) -> i32 {
        self.plan.layout.grid.columns
    }

    /// The first column after all that an event puts on the timeline.
    fn after(&self, dot: Dot) -> i32 {
        dot.x + self.plan.layout.choices.values.extent(dot.stop)
    }

    fn draw_line(&self, brush: &mut Brush) {
        let look = brush.look;
        let Plan {
            page,
            margin,
            names,
            ..
        } = self.plan;
        let faint = look.style(Tone::Faint);
        let name = lane_name(look, self.figure.lesson, self.process);
        brush.text(self.at(1 - margin), &name, look.style(Tone::Strong));
        brush.run(0..self.end(), self.y, '─', faint);
        brush.glyph(
            self.at(self.end()),
            if page.is_last { '▸' } else { '…' },
            faint,
        );
        if !page.is_first() {
            brush.glyph(self.at(0), '…', faint);
        } else if let Some(value) = starting_value(look, self.figure, self.process) {
            brush.text(self.at(names - margin), &value, Style::new());
        }
    }

    fn draw_idleness(&self, brush: &mut Brush) {
        let run = self.figure.run;
        if run.idle_at_first.is_empty() || self.figure.detail == Detail::Problem {
            return;
        }
        let is_idle_after = |event| self.figure.mark(event) == Some(Mark::Idle);
        let timeline = &run.timelines[self.process];
        let earlier = &timeline
            [..timeline.partition_point(|event| event.index() < self.plan.page.events.start)];
        let starts_idle = earlier
            .last()
            .map_or(run.idle_at_first.contains(&self.process), |&event| {
                is_idle_after(event)
            });
        let starts = self
            .dots
            .iter()
            .map(|dot| is_idle_after(dot.event).then_some(dot.x));
        let ends = self.dots.iter().map(|dot| dot.x).chain([self.end()]);
        for (start, end) in [starts_idle.then_some(0)]
            .into_iter()
            .chain(starts)
            .zip(ends)
        {
            brush.run(
                start.unwrap_or(end)..end,
                self.y,
                '┄',
                brush.look.style(Tone::Faint),
            );
        }
    }

    /// A dotted stretch in the message's colour ties each buffered arrival to its delivery.
    fn draw_waits(&self, brush: &mut Brush) {
        let figure = self.figure;
        let look = brush.look;
        let completes = |dot: &Dot| figure.run.event(dot.event).completes;
        let now = self.dots.last().map_or(0, |&last| {
            (self.after(last) + STILL_WAITING).min(self.end())
        });
        let mut waits = Vec::new();
        for dot in &self.dots {
            let Some(arrow) = figure.run.delivered_arrow(dot.event) else {
                continue;
            };
            if let Some(arrival) = completes(dot) {
                let start = self
                    .dots
                    .iter()
                    .find(|other| other.event == arrival)
                    .map_or(0, |other| other.x);
                waits.push((arrow, start..dot.x));
            } else if figure.mark(dot.event) == Some(Mark::Held)
                && self
                    .dots
                    .iter()
                    .all(|other| completes(other) != Some(dot.event))
            {
                waits.push((arrow, dot.x..now));
            }
        }
        // A shorter wait is drawn over a longer one, so that each shows somewhere.
        waits.sort_by_key(|(arrow, columns)| {
            (
                is_in_focus(figure, *arrow),
                std::cmp::Reverse(columns.len()),
            )
        });
        for (arrow, columns) in waits {
            brush.run(columns, self.y, '┈', hue(look, figure, arrow));
        }
        for dot in self.dots.iter().filter(|dot| completes(dot).is_some()) {
            let Some(arrow) = figure.run.delivered_arrow(dot.event) else {
                continue;
            };
            let spacing = self.plan.layout.choices.spacing;
            let style = hue(look, figure, arrow);
            if let Some(name) = spacing.wait_name(dot.stop) {
                brush.text(
                    self.at(dot.x - spacing.lead(dot.stop)),
                    &format!(" {name} "),
                    style,
                );
            }
            brush.glyph(self.at(dot.x - 1), '▸', style);
        }
    }

    /// How far the step's cut reaches along this page of the timeline.
    fn cut_reach(&self) -> Option<CutReach> {
        let edge = self.figure.spotlight.cut.as_ref()?[self.process]?;
        let events = &self.plan.page.events;
        let last_inside = match edge {
            Edge::Through(event) => Some(event),
            Edge::After(inside) => inside
                .checked_sub(1)
                .map(|last| self.figure.run.timelines[self.process][last]),
        };
        let last_dot = self.dots.iter().rfind(|dot| Some(dot.event) <= last_inside);
        let end = match (last_inside, last_dot) {
            (Some(last), _) if last.index() >= events.end => return Some(CutReach::WholePage),
            (_, Some(dot)) if edge == Edge::Through(dot.event) => {
                return Some(CutReach::ToEvent(dot.x));
            }
            (_, Some(&dot)) => (self.after(dot) + 1).min(self.end() - 1),
            (None, None) if events.start == 0 => 0,
            (_, None) => return None,
        };
        let is_crossed = self.plan.layout.grid.at(self.at(end)) == Use::Crossing;
        Some(CutReach::ToMark(end - i32::from(is_crossed)))
    }

    /// Where the cut's boundary meets this timeline. It keeps beside an event, whose own column is for its arrows.
    pub fn cut_point(&self) -> Option<Point> {
        match self.cut_reach()? {
            CutReach::WholePage => None,
            CutReach::ToEvent(x) => Some(self.at(x - 1)),
            CutReach::ToMark(x) => Some(self.at(x)),
        }
    }

    /// The part that is inside the cut is a double line.
    fn draw_cut(&self, brush: &mut Brush) {
        let style = brush.look.style(Tone::Strong);
        match self.cut_reach() {
            None => {}
            Some(CutReach::WholePage) => brush.run(0..self.end(), self.y, '═', style),
            Some(CutReach::ToEvent(x)) => brush.run(0..x, self.y, '═', style),
            Some(CutReach::ToMark(x)) => {
                brush.run(0..x, self.y, '═', style);
                brush.glyph(self.at(x), '╡', style);
            }
        }
    }

    fn draw_event(&self, brush: &mut Brush, dot: Dot, overlay: Option<Overlay>) -> Option<Rect> {
        let figure = self.figure;
        let look = brush.look;
        let Dot { event, stop, x } = dot;
        let glyph = match figure.mark(event) {
            Some(Mark::Held) => '○',
            Some(Mark::Recorded) => '■',
            Some(Mark::Idle) | None => '●',
        };
        let is_inside = figure
            .spotlight
            .cut
            .as_ref()
            .and_then(|cut| figure.is_inside(cut, event));
        let usual = (glyph, Tone::Strong.when(is_inside == Some(true)));
        let (glyph, tone) = overlay.and_then(|overlay| overlay(event)).unwrap_or(usual);
        let is_current = figure.current == Some(event);
        let tone = if is_current {
            Tone::Strong
        } else {
            figure.event_tone(event).unwrap_or(tone)
        };
        brush.glyph(self.at(x), glyph, look.style(tone));
        brush.text(
            self.at(x + 1),
            &stop.name,
            look.style(if is_current { Tone::Changed } else { tone }),
        );
        let worked_out = || {
            Some((
                stop.value.as_deref()?,
                figure.value(event).map(|_| Tone::Strong.when(is_current))?,
            ))
        };
        if let Some((value, tone)) = written(figure, event).or_else(worked_out) {
            let value = look.text(value.trim_end());
            let style = look.style(tone);
            match self.plan.layout.choices.values.row(stop) {
                0 => brush.text(
                    self.at(x + stop.value_offset()),
                    &format!(" {value} "),
                    style,
                ),
                down => brush.text(self.at(x).moved(0, down), &value, style),
            };
        }
        let (column, row) = brush.place(self.at(x))?;
        Some(Rect::new(column, row, 1 + columns_of(&stop.name) as u16, 1))
    }
}
