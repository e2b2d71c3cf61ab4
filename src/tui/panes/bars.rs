//! A poll's tally as bars.

use crate::model::words::counted;
use crate::study::tally::{Count, Tally};
use crate::trace::{Rich, Tone};
use crate::view::sheet::{Sheet, tick};

/// The length of a bar that has every vote.
const FULL_BAR: usize = 12;
/// How many wrong answers with no known misconception get a bar of their own.
const MOST_UNEXPLAINED: usize = 3;

/// A bar for each answer, with the misconceptions behind it, and then the number of votes.
pub fn write_bars(sheet: &mut Sheet, tally: &Tally) {
    let total = tally.total();
    let digits = total.to_string().len();
    let mut write = |votes: usize, is_right: bool, answer: &str, why: &str| {
        let bar = "█".repeat((votes * FULL_BAR).div_ceil(total.max(1)));
        let bar = format!("{bar:FULL_BAR$} {votes:>digits$} {} ", tick(is_right));
        let line = Rich::toned(bar, Tone::verdict(is_right))
            .then(answer)
            .and(why, Tone::Note);
        sheet.hanging(line, FULL_BAR + digits + 4);
    };
    let mut unexplained = 0;
    let mut others = tally.others;
    for Count {
        answer,
        votes,
        is_right,
        misconceptions,
        ..
    } in &tally.counts
    {
        if !misconceptions.is_empty() {
            write(
                *votes,
                false,
                answer,
                &format!("  {}", misconceptions.join(", or ")),
            );
        } else if *is_right || unexplained < MOST_UNEXPLAINED {
            unexplained += usize::from(!is_right);
            write(*votes, *is_right, answer, "");
        } else {
            others += votes;
        }
    }
    if others > 0 {
        write(others, false, "other answers", "");
    }
    sheet.say(Rich::toned(counted(total, "vote"), Tone::Faint));
}
