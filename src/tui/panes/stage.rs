//! The panes that show a run: timelines above; the rule check and the tables below.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::{StatefulWidget, Widget};

use super::canvas::{Canvas, inside};
use super::drawn::{Drawn, Target};
use super::script::Script;
use super::tables::{self, Tables};
use super::widgets::Divider;
use crate::diagram::cells::{Focus, Hidden, Overlay, Plans, with_distinct_names};
use crate::diagram::lattice::Drawing;
use crate::diagram::plot::Chart;
use crate::diagram::{Detail, Figure};
use crate::model::{EventId, ProcessId, StepId};
use crate::trace::{Frame, Spotlight, Step, Tone, Trace};
use crate::view::sheet::Sheet;
use crate::view::{Look, text};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Zoom {
    #[default]
    None,
    Timelines,
    Rule,
    Tables,
}

impl Zoom {
    pub const fn next(self) -> Self {
        match self {
            Self::None => Self::Timelines,
            Self::Timelines => Self::Rule,
            Self::Rule => Self::Tables,
            Self::Tables => Self::None,
        }
    }
}

pub struct Stage<'a> {
    pub trace: &'a Trace,
    pub plans: &'a Plans,
    /// Whose tables are shown.
    pub frame: &'a Frame,
    /// How far the diagram is drawn.
    pub step: StepId,
    pub detail: Detail,
    pub spotlight: &'a Spotlight,
    pub current: Option<EventId>,
    pub overlay: Option<Overlay<'a>>,
    /// The lane to keep in sight, where it is not the current event's.
    pub lane: Option<ProcessId>,
    pub hidden: Hidden,
    /// The width that the tables would like.
    pub tables_width: usize,
    /// The rows that the lower panes ever need, where that is known. The diagram takes the rest.
    pub text_rows: Option<u16>,
    pub zoom: Zoom,
}

impl<'a> Stage<'a> {
    pub fn of(
        trace: &'a Trace,
        plans: &'a Plans,
        frame: &'a Frame,
        tables_width: usize,
        zoom: Zoom,
    ) -> Self {
        let spotlight = &frame.step.spotlight;
        let current = frame.step.event;
        Self {
            trace,
            plans,
            frame,
            step: frame.id,
            detail: Detail::Full,
            spotlight,
            current,
            overlay: None,
            lane: None,
            hidden: Hidden::default(),
            tables_width,
            text_rows: None,
            zoom,
        }
    }

    /// Rows for the diagram. They depend on the lesson and the terminal alone, so nothing moves on a step.
    fn diagram_rows(&self, rows: u16) -> u16 {
        let lanes = self.trace.lesson().size() as u16;
        let wanted = match lanes {
            _ if self.trace.history().plot.is_some() => 11,
            0..=2 if !self.trace.lesson().grammar.scripted() => 8,
            0..=3 => 11,
            _ => 3 * lanes,
        };
        let lower = if rows >= 22 {
            10 + (rows - 22) * 3 / 10
        } else {
            rows / 2
        };
        let usual = (wanted + rows.saturating_sub(22) * if lanes > 2 { 7 } else { 5 } / 10)
            .min(rows - lower);
        let roomy = 7 * lanes.saturating_sub(1) + 3;
        self.text_rows.map_or(usual, |text| {
            rows.saturating_sub(text).min(roomy).max(usual)
        })
    }

    /// The widths of the script's pane, where there is one, and of the tables'.
    fn side_panes(&self, width: u16) -> (Option<u16>, u16) {
        const SCRIPT_FROM: u16 = 150;
        let has_script = width >= SCRIPT_FROM
            && self.detail == Detail::Full
            && !self.trace.lesson().lines.is_empty();
        let (least, most) = if has_script {
            (width / 4, width / 3)
        } else {
            (width * 37 / 100, width * 46 / 100)
        };
        (
            has_script.then_some(width / 4),
            (self.tables_width.min(999) as u16 + 2).clamp(least, most),
        )
    }

    /// The rows in which the lower panes show all of every step. `None` for a run too long to measure.
    pub fn rows_for_every_step(&self, look: Look, width: u16) -> Option<u16> {
        const MOST_STEPS: usize = 150;
        if self.trace.last().number() > MOST_STEPS {
            return None;
        }
        let (script, tables) = self.side_panes(width);
        let rule_pane = width.saturating_sub(script.map_or(0, |script| script + 1) + tables + 1);
        let room = inside(Rect::new(0, 0, rule_pane, 1)).width.into();
        let mut frames: Vec<Frame> = self.trace.frames().collect();
        let words = frames
            .iter()
            .map(|frame| 1 + Sheet::new(look, room).step(&frame.step).height())
            .max()?;
        // Most steps only check a rule, and leave the tables as they were.
        frames.dedup_by(|frame, earlier| frame.board == earlier.board);
        let boards = frames
            .iter()
            .map(|frame| tables::height(look, &frame.board, tables))
            .max()?;
        u16::try_from(words.max(boards)).ok()
    }

    /// `write` fills the rule pane, and is told its height.
    pub fn draw(&self, canvas: &mut Canvas, title: &str, write: impl FnOnce(&mut Sheet, usize)) {
        let body = canvas.body();
        let look = canvas.look;
        let diagram_rows = match self.zoom {
            Zoom::None => self.diagram_rows(body.height),
            Zoom::Timelines => body.height - 1,
            Zoom::Rule | Zoom::Tables => 0,
        };
        let [upper, lower] = Layout::vertical([Length(diagram_rows), Fill(1)]).areas(body);
        self.draw_timelines(canvas, upper);
        let rule_pane = match self.zoom {
            Zoom::Timelines => return canvas.rule(lower, title),
            Zoom::Tables => return self.draw_tables(canvas, lower),
            Zoom::Rule => lower,
            Zoom::None => self.draw_side_panes(canvas, lower),
        };
        let area = inside(rule_pane);
        let mut sheet = Sheet::new(look, area.width.into());
        write(&mut sheet, area.height.into());
        if text::width(title) < area.width.into() {
            canvas.text_pane(rule_pane, title, sheet);
        } else {
            canvas.text_pane(
                rule_pane,
                &with_distinct_names(look, self.trace.lesson(), title),
                sheet,
            );
        }
    }

    pub fn draw_timelines(&self, canvas: &mut Canvas, area: Rect) {
        if !area.is_empty() {
            canvas.render(
                Timelines {
                    look: canvas.look,
                    stage: self,
                },
                area,
            );
        }
    }

    /// With a step's own title and words in the rule pane.
    pub fn draw_step(&self, canvas: &mut Canvas, step: &Step) {
        self.draw(canvas, &step.title, |sheet, _| {
            sheet.step(step);
        });
    }

    /// Returns what they leave for the rule pane.
    fn draw_side_panes(&self, canvas: &mut Canvas, lower: Rect) -> Rect {
        let (script, tables) = self.side_panes(lower.width);
        let widths = [Fill(1), Length(tables)]
            .into_iter()
            .chain(script.map(Length));
        let panes = Layout::horizontal(widths).spacing(1).split(lower);
        self.draw_tables(canvas, panes[1]);
        if let Some(&pane) = panes.get(2) {
            canvas.render(
                Script {
                    look: canvas.look,
                    trace: self.trace,
                    step: self.step,
                },
                pane,
            );
        }
        panes[0]
    }

    fn draw_tables(&self, canvas: &mut Canvas, pane: Rect) {
        if let Some(shown) = &self.spotlight.lattice {
            let drawing = Drawing::new(canvas.look, self.trace.lesson(), shown, None);
            if pane.x > 0 {
                Divider {
                    look: canvas.look,
                    joints: &[],
                }
                .render(pane, canvas.buffer);
            }
            return draw_lattice(
                canvas,
                pane,
                if shown.as_runs {
                    "Runs to each cut"
                } else {
                    "Lattice"
                },
                &drawing,
            );
        }
        let tables = Tables {
            look: canvas.look,
            lesson: self.trace.lesson(),
            frame: self.frame,
            marks_changes: self.detail == Detail::Full,
            scroll: canvas.scroll,
        };
        canvas.render(tables, pane);
    }
}

/// A pane with as much of a lattice as fits. Its title says where there is more.
pub fn draw_lattice(canvas: &mut Canvas, pane: Rect, title: &str, drawing: &Drawing) {
    let more = drawing.draw(canvas.look, inside(pane), canvas.buffer);
    canvas.rule(
        pane,
        &if more.is_empty() {
            title.into()
        } else {
            format!("{title} · more {more}")
        },
    );
}

/// The upper pane: the run's timelines, or its plot if it has one.
struct Timelines<'a> {
    look: Look,
    stage: &'a Stage<'a>,
}

impl StatefulWidget for Timelines<'_> {
    type State = Drawn;

    fn render(self, area: Rect, buffer: &mut Buffer, drawn: &mut Drawn) {
        let Stage {
            trace,
            plans,
            step,
            detail,
            current,
            spotlight,
            overlay,
            lane,
            ..
        } = *self.stage;
        let look = self.look;
        let lesson = trace.lesson();
        let run = trace.history();
        if let Some(plot) = &run.plot {
            let size = (area.width.into(), area.height.into());
            return Chart::new(look, plot, step, detail, size).draw(look, area, buffer);
        }
        let figure = Figure {
            lesson,
            run,
            step,
            detail,
            current,
            spotlight,
        };
        let focus = Focus::of(&figure);
        let focus = Focus {
            process: lane.unwrap_or(focus.process),
            hidden: self.stage.hidden,
            ..focus
        };
        let plan = plans.get(look, &figure, area.as_size(), focus);
        let picture = plan.draw(look, &figure, overlay, area, buffer);
        if let Some(row) = lane.and_then(|lane| plan.row(lane)) {
            buffer.set_string(
                area.x,
                area.y + row,
                look.text("▸"),
                look.style(Tone::Strong),
            );
        }
        drawn.crowded_out = picture.crowded_out;
        drawn.targets.extend(
            picture
                .events
                .into_iter()
                .map(|(area, event)| (area, Target::Event(event))),
        );
    }
}
