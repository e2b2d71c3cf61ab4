//! A narrow screen, used by taps alone.

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};

use super::fit::assert_none;
use super::{COLOUR, Context, TestScreen};
use crate::algorithms;
use crate::view::text::width;

impl TestScreen {
    /// Taps the last place at which these words are on screen.
    fn tap(&mut self, words: &str) -> &mut Self {
        let text = self.text();
        let places = text
            .lines()
            .enumerate()
            .filter_map(|(row, line)| Some((row, width(&line[..line.find(words)?]))));
        let (row, column) = places
            .last()
            .unwrap_or_else(|| panic!("no `{words}` in:\n{text}"));
        self.app.handle(Event::Mouse(MouseEvent {
            kind: MouseEventKind::Down(MouseButton::Left),
            column: column as u16,
            row: row as u16,
            modifiers: KeyModifiers::NONE,
        }));
        self
    }
}

#[test]
fn a_student_reads_answers_and_steps_by_taps() {
    let mut screen = TestScreen {
        size: (40, 20),
        ..TestScreen::picker(COLOUR)
    };
    screen.tap("Start").is_in(Context::Chapter);
    while screen.app.context() == Context::Chapter {
        screen.tap("→");
    }
    screen
        .tap("false")
        .shows("✓")
        .tap("Esc")
        .is_in(Context::Chapter);
    let mut screen = TestScreen {
        size: (40, 20),
        ..TestScreen::of("causal-broadcast-8")
    };
    screen.tap("next").tap("next").tap("back").is_at(2);
    let mut screen = TestScreen {
        size: (40, 20),
        ..TestScreen::of("happened-before-1")
    };
    screen.keys("p").tap("concurrent]");
    assert!(screen.outcome().is_some());
}

/// What does not fit is scrolled to, and never cut off.
#[test]
fn no_line_of_a_step_is_cut_off_on_a_phone() {
    let mut faults = Vec::new();
    for (id, size) in algorithms::course().flat_map(|id| [(id, (40, 20)), (id, (44, 30))]) {
        let mut screen = TestScreen {
            size,
            ..TestScreen::of(id)
        };
        for _ in 0..screen.stepper().trace.last().number() {
            let text = screen.text();
            if text
                .lines()
                .skip_while(|line| !line.starts_with('─'))
                .skip(1)
                .any(|line| line.ends_with('…'))
            {
                faults.push(text);
            }
            screen.press(KeyCode::Right);
        }
    }
    assert_none(&faults);
}
