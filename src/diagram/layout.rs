//! Where events stand. An event's column depends only on the events before it.

use crate::lesson::Lesson;
use crate::model::{EventId, PerProcess, ProcessId, StepId, Value};
use crate::trace::{Event, History};
use crate::view::Look;
use crate::view::text::{clipped, width};

/// A longer label is left to the tables.
const LONGEST_LABEL: usize = 14;
const LONGEST_NAME: usize = 10;
/// Columns from a send to its receive. It is the same however far the arrow goes, so a broadcast fans out.
const SLANT: usize = 5;
/// How far an event may stand to the left of one that happened earlier.
const LAG: usize = 30;

/// An outer lane has its labels on its outer side. An inner lane has arrows on both, so it has them in line.
pub(super) fn is_inner(process: ProcessId, lanes: usize) -> bool {
    (1..lanes - 1).contains(&process.index())
}

pub(super) fn label(look: Look, event: &Event) -> Option<String> {
    let entries = match &event.label.as_ref()?.1 {
        Value::Vector(vector) => vector.entries().len(),
        Value::Matrix(matrix) => matrix.rows().len().pow(2),
        _ => 0,
    };
    let text = (entries <= LONGEST_LABEL).then(|| event.label.as_ref().map(|label| label.1.compact()))??;
    Some(look.text(&text).into_owned()).filter(|text| width(text) <= LONGEST_LABEL)
}

pub(super) fn short(look: Look, name: &str) -> String {
    clipped(look, name, LONGEST_NAME).to_string()
}

#[derive(Clone, Debug)]
pub struct Layout {
    columns: Vec<u32>,
    /// The furthest column reached by each event or one before it. A window is found by binary search in it.
    reached: Vec<u32>,
    /// The first free column of each lane.
    free: PerProcess<usize>,
    /// The column after the last label.
    pub width: usize,
    /// Room for the processes' names.
    pub margin: usize,
}

impl Layout {
    /// Lays out the events that `shown` accepts. Each stands as far left as its causes allow, as in a figure
    /// on paper, which keeps arrows short and steep enough to follow.
    pub fn new(look: Look, lesson: &Lesson, run: &History, shown: impl Fn(&Event) -> bool) -> Self {
        let mut free = PerProcess::filled(lesson.size(), 1);
        let (mut columns, mut reached, mut furthest) = (Vec::<u32>::new(), Vec::new(), 0usize);
        for (id, event) in run.each_event() {
            let sent =
                event.arrives.map_or(0, |arrow| columns[run.arrow(arrow).tail.index()] as usize + SLANT);
            let column = free[event.process].max(sent).max(furthest.saturating_sub(LAG));
            if shown(event) {
                let name = width(&look.text(&run.name(id))).min(LONGEST_NAME);
                let label = label(look, event).map_or(0, |label| width(&label) + 1);
                let room = if is_inner(event.process, lesson.size()) {
                    name + label + 3
                } else {
                    label.max(name + 3)
                };
                (free[event.process], furthest) = (column + room, furthest.max(column));
            }
            columns.push(column.min(furthest) as u32);
            reached.push(furthest as u32);
        }
        let margin = lesson.names.iter().map(|name| width(&short(look, name))).max().unwrap_or(0) + 2;
        let unfinished = run.arrows.iter().any(|arrow| arrow.head.is_none());
        let width = free.iter().copied().max().unwrap_or(0) + if unfinished { SLANT } else { 0 };
        Self { columns, reached, free, width, margin }
    }

    pub fn whole(look: Look, lesson: &Lesson, run: &History) -> Self {
        Self::new(look, lesson, run, |_| true)
    }

    /// The events up to a step, with room to their right for what is in flight.
    pub fn up_to(look: Look, lesson: &Lesson, run: &History, step: StepId) -> Self {
        let layout = Self::new(look, lesson, run, |event| event.step <= step);
        Self { width: layout.free.iter().copied().max().unwrap_or(0) + SLANT, ..layout }
    }

    fn column(&self, event: EventId) -> usize {
        self.columns[event.index()] as usize
    }

    /// The part of the figure that fits `columns` by `rows` and holds `focus`. It moves by a third of a window
    /// at a time, and depends on nothing else, so that going back shows the same screen.
    pub fn window(
        &self,
        (columns, rows): (usize, usize),
        lanes: usize,
        focus: Option<(EventId, ProcessId)>,
    ) -> Window {
        const WIDEST_GAP: usize = 14;
        let room = columns.saturating_sub(self.margin + 2).max(1);
        let (scale, left) = if self.width <= room {
            ((room as f64 / self.width.max(1) as f64).min(room as f64 / 24.0).max(1.0), 0)
        } else {
            let (at, reached) =
                focus.map_or((0, 0), |(event, _)| (self.column(event), self.reached[event.index()] as usize));
            let stride = (room / 3).max(1);
            let left = (reached + LONGEST_LABEL.min(stride)).saturating_sub(room).div_ceil(stride) * stride;
            (1.0, left.min(self.width - room).min(if left > at { at / stride * stride } else { left }))
        };
        let inner = rows.saturating_sub(3);
        let gap = (inner / lanes.saturating_sub(1).max(1)).clamp(if inner >= 6 { 3 } else { 2 }, WIDEST_GAP);
        let seen = lanes.min(inner / gap + 1);
        let lane = focus.map_or(0, |(_, process)| process.index());
        let stride = seen.saturating_sub(1).max(1);
        let first_lane = ((lane + 1).saturating_sub(seen).div_ceil(stride) * stride).min(lanes - seen);
        let top = rows.saturating_sub((seen - 1) * gap + 1) / 2;
        Window {
            columns,
            rows,
            scale,
            left,
            gap,
            first_lane,
            lanes: seen,
            top,
            margin: self.margin,
            more: left + room < self.width,
        }
    }

    /// A window that holds everything, with `gap` rows from one lane to the next.
    pub fn unclipped(&self, least_columns: usize, gap: usize, lanes: usize) -> Window {
        self.window(
            ((self.width + self.margin + 2).max(least_columns), lanes.saturating_sub(1) * gap + 3),
            lanes,
            None,
        )
    }

    pub fn x(&self, window: &Window, event: EventId) -> i32 {
        window.x(self.column(event))
    }

    /// Where an arrow that is sent at `tail`, and has no receive, would land on a lane.
    pub fn beyond(&self, window: &Window, tail: EventId, lane: ProcessId) -> i32 {
        window.x(self.free[lane].max(self.column(tail) + SLANT))
    }

    /// The events whose dots lie in the window's columns.
    pub fn events_in(&self, window: &Window) -> impl Iterator<Item = EventId> {
        let columns = window.left..window.left + window.columns.saturating_sub(window.margin + 1);
        let bound = |column: usize| self.reached.partition_point(|&at| (at as usize) < column);
        (bound(columns.start)..bound(columns.end + LAG))
            .map(EventId::new)
            .filter(move |&event| columns.contains(&self.column(event)))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Window {
    pub columns: usize,
    pub rows: usize,
    scale: f64,
    pub left: usize,
    pub gap: usize,
    pub first_lane: usize,
    pub lanes: usize,
    top: usize,
    pub margin: usize,
    /// Whether the figure goes on to the right.
    pub more: bool,
}

impl Window {
    fn x(&self, column: usize) -> i32 {
        ((column as f64 - self.left as f64) * self.scale) as i32 + self.margin as i32
    }

    pub fn y(&self, process: ProcessId) -> i32 {
        (process.index() as i32 - self.first_lane as i32) * self.gap as i32 + self.top as i32
    }

    pub fn processes(&self) -> impl Iterator<Item = ProcessId> + use<> {
        (self.first_lane..self.first_lane + self.lanes).map(ProcessId::new)
    }

    pub fn shows(&self, process: ProcessId) -> bool {
        (self.first_lane..self.first_lane + self.lanes).contains(&process.index())
    }
}
