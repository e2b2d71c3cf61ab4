//! The menu that hides timelines and shows them again.

use super::keys::Action;
use crate::diagram::cells::Hidden;
use crate::live::view::Style;
use crate::model::ProcessId;
use crate::model::words::counted;
use crate::tui::panes::canvas::Canvas;
use crate::tui::panes::panel;
use crate::tui::panes::stage::{Stage, Zoom};

#[derive(Default)]
pub struct LaneMenu {
    cursor: ProcessId,
}

impl LaneMenu {
    pub fn act(&mut self, action: Action, lanes: usize, hidden: &mut Hidden) {
        match action {
            Action::Up => self.cursor = ProcessId::new((self.cursor.index() + lanes - 1) % lanes),
            Action::Down => self.cursor = ProcessId::new(self.cursor.number() % lanes),
            Action::Accept => *hidden = hidden.toggled(self.cursor),
            Action::AllLanes if hidden.is_empty() => *hidden = Hidden::all(lanes),
            Action::AllLanes => *hidden = Hidden::default(),
            _ => {}
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, stage: Stage) {
        let lesson = stage.trace.lesson();
        let run = stage.trace.history();
        let line = |process: ProcessId| {
            let (style, pointer) = if process == self.cursor {
                (Style::Chosen, '▸')
            } else {
                (Style::Choice, ' ')
            };
            let mark = if stage.hidden.has(process) { ' ' } else { 'x' };
            let events = counted(run.timelines[process].len(), "event");
            (
                style,
                format!("{pointer}[{mark}] {}, {events}", lesson.name(process)),
            )
        };
        let lines: Vec<_> = ProcessId::all(lesson.size()).map(line).collect();
        Stage {
            zoom: Zoom::None,
            ..stage
        }
        .draw(
            canvas,
            "Lanes: a step always shows its own",
            |sheet, height| panel::write(&lines, sheet, height),
        );
    }
}
