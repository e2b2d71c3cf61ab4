//! A walk over the lattice of consistent cuts, with the chosen cut laid across the timelines.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Layout;

use super::keys::Action;
use crate::diagram::lattice::{ACROSS, DOWN, Drawing, distance, grid_of};
use crate::model::{EventId, ProcessId};
use crate::trace::cut::Cut;
use crate::trace::lattice::{Lattice, Next, Shown, legible};
use crate::trace::{Frame, Rich, Step, Tone, Trace};
use crate::tui::panes::canvas::{Canvas, inside};
use crate::tui::panes::stage::{Stage, Zoom, draw_lattice};
use crate::view::sheet::Sheet;

/// Its whole state is the chosen cut, which is always one of the lattice.
pub struct Walk {
    pub cut: Cut,
}

impl Walk {
    /// Starts from the consistent cut that the step shows, or else from the empty one.
    pub fn new(trace: &Trace, frame: &Frame) -> Option<Self> {
        let mut cuts = trace.lattice()?.lattice.listed.keys();
        let on_screen = cuts
            .clone()
            .find(|cut| frame.step.spotlight.cut == Some(cut.edges()));
        Some(Self {
            cut: on_screen.or(cuts.next())?.clone(),
        })
    }

    /// A move that would leave the lattice is not made.
    pub fn act(&mut self, trace: &Trace, action: Action) {
        let Some(Shown { lattice, .. }) = trace.lattice() else {
            return;
        };
        let cut = &self.cut;
        let has_rows = trace.lesson().size() > 1;
        let moved = match action {
            Action::Next => Some(cut.longer(ACROSS)),
            Action::Back => cut.shorter(ACROSS),
            Action::Down if has_rows => Some(cut.longer(DOWN)),
            Action::Up if has_rows => cut.shorter(DOWN),
            Action::NextEvent | Action::PreviousEvent => self.in_neighbouring_grid(lattice, action),
            Action::First => lattice.listed.keys().next().cloned(),
            Action::Last => lattice.listed.keys().next_back().cloned(),
            _ => None,
        };
        if let Some(moved) = moved.filter(|moved| lattice.listed.contains_key(moved)) {
            self.cut = moved;
        }
    }

    /// The nearest cut of the next grid, or of the previous one.
    fn in_neighbouring_grid(&self, lattice: &Lattice, action: Action) -> Option<Cut> {
        let here = grid_of(&self.cut);
        let grids = lattice.listed.keys().map(grid_of);
        let grid = if action == Action::NextEvent {
            grids.filter(|&grid| grid > here).min()
        } else {
            grids.filter(|&grid| grid < here).max()
        }?;
        let cuts = lattice.listed.keys().filter(|cut| grid_of(cut) == grid);
        cuts.min_by_key(|cut| distance(cut, &self.cut)).cloned()
    }

    /// Goes to the smallest consistent cut that holds the event.
    pub fn click(&mut self, trace: &Trace, event: EventId) {
        let known = |process| trace.history().causality().known(event, process) as usize;
        self.cut = Cut(trace.lesson().processes().map(known).collect());
    }

    /// What the next event of a process would do, after the key that takes it.
    fn next_event(&self, trace: &Trace, process: ProcessId) -> Rich {
        let lesson = trace.lesson();
        let run = trace.history();
        let key = match process {
            ACROSS => "→ ",
            DOWN => "↓ ",
            _ if lesson.size() == 3 => "] ",
            _ => "",
        };
        let event = || run.name(run.timelines[process][self.cut.0[process]]);
        Rich::toned(key, Tone::Strong).then(match self.cut.next(run, process) {
            Next::Free => Rich::from(format!(
                "{} gives {}",
                event(),
                self.cut.longer(process).label()
            )),
            Next::Awaits(arrow) => Rich::toned(
                format!("{} needs {} sent", event(), run.arrow(arrow).name(lesson)),
                Tone::Bad,
            ),
            Next::Finished => {
                Rich::toned(format!("{} has no more", lesson.name(process)), Tone::Faint)
            }
        })
    }

    fn title(&self, lattice: &Lattice, verdict: &str) -> String {
        let runs = lattice
            .listed
            .get(&self.cut)
            .map(legible)
            .unwrap_or_default();
        format!("Cut {}: {verdict} · runs to here: {runs}", self.cut.label())
    }

    pub fn draw(&self, canvas: &mut Canvas, stage: Stage) {
        const MOST_TEXT_ROWS: usize = 2;
        let trace = stage.trace;
        let body = canvas.body();
        let lesson = trace.lesson();
        let run = trace.history();
        let Some(shown) = trace.lattice() else { return };
        let crossing = self.cut.crossing(run);
        let mut step = crossing.explain(Step::new("").cut(self.cut.edges()), lesson, run);
        let last_inside =
            |process| Some(run.timelines[process][self.cut.0[process].checked_sub(1)?]);
        let latest = lesson
            .processes()
            .filter_map(last_inside)
            .max()
            .unwrap_or_default();
        step.spotlight.events.push((latest, Tone::Plain));

        let mut sheet = Sheet::new(canvas.look, inside(body).width.into());
        let moves = lesson
            .processes()
            .map(|process| self.next_event(trace, process));
        let mut lines = sheet
            .say(
                moves
                    .reduce(|line, next| line.then("   ").then(next))
                    .unwrap_or_default(),
            )
            .lines(0);
        lines.truncate(MOST_TEXT_ROWS);

        let timeline_rows = match stage.zoom {
            Zoom::None => (body.height * 4 / 10)
                .max(3 * lesson.size() as u16)
                .min(body.height / 2),
            _ => 0,
        };
        let [upper, words, lower] = Layout::vertical([
            Length(timeline_rows),
            Length(1 + lines.len() as u16),
            Fill(1),
        ])
        .areas(body);
        Stage {
            step: trace.last(),
            spotlight: &step.spotlight,
            current: None,
            ..stage
        }
        .draw_timelines(canvas, upper);
        canvas.rule(
            words,
            &self.title(&shown.lattice, crossing.verdict().word()),
        );
        canvas.lines(inside(words), &lines, 0);
        let drawing = Drawing::new(canvas.look, lesson, shown, Some(&self.cut));
        let Lattice { count, runs, .. } = &*shown.lattice;
        let title = format!("Lattice · cuts: {count} · runs: {}", legible(runs));
        draw_lattice(canvas, lower, &title, &drawing);
    }
}
