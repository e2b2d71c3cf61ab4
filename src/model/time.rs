//! How a lesson writes its times: bare numbers, numbers with a unit, or times of day.

use super::exact::{Exact, NumberError};
use crate::model::words::narrow;

const SECONDS_A_DAY: i64 = 86_400;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Unit {
    Microsecond,
    Millisecond,
    Second,
    Minute,
    Hour,
    Day,
}

impl Unit {
    pub fn read(word: &str) -> Option<Self> {
        Some(match word.to_lowercase().as_str() {
            "us" | "µs" | "μs" | "microsecond" | "microseconds" => Self::Microsecond,
            "ms" | "msec" | "millisecond" | "milliseconds" => Self::Millisecond,
            "s" | "sec" | "secs" | "second" | "seconds" => Self::Second,
            "min" | "mins" | "minute" | "minutes" => Self::Minute,
            "h" | "hr" | "hour" | "hours" => Self::Hour,
            "day" | "days" => Self::Day,
            _ => return None,
        })
    }

    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Microsecond => "us",
            Self::Millisecond => "ms",
            Self::Second => "s",
            Self::Minute => "min",
            Self::Hour => "h",
            Self::Day => "days",
        }
    }

    /// A sliver of a long unit is put in a shorter one: 0.01 min is 600 ms.
    fn show(self, count: &Exact) -> String {
        let is_sliver =
            self > Self::Second && !count.is_zero() && count.abs() * Exact::from(10) < 1.into();
        if !is_sliver {
            return format!("{count} {}", self.symbol());
        }
        let seconds = count * self.seconds();
        let fitting = [Self::Hour, Self::Minute, Self::Second]
            .into_iter()
            .find(|unit| unit.seconds() <= seconds.abs());
        let unit = fitting.unwrap_or(Self::Millisecond);
        format!("{} {}", seconds / unit.seconds(), unit.symbol())
    }

    pub fn seconds(self) -> Exact {
        let (top, bottom) = match self {
            Self::Microsecond => (1, 1_000_000),
            Self::Millisecond => (1, 1000),
            Self::Second => (1, 1),
            Self::Minute => (60, 1),
            Self::Hour => (3600, 1),
            Self::Day => (SECONDS_A_DAY, 1),
        };
        &Exact::from(top) / &Exact::from(bottom)
    }
}

/// The form in which answers are given. Values count the unit, or seconds for times of day.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Notation {
    /// `10:54:23.674`
    DayWithSeconds,
    /// `3:25`, hours and minutes
    Day,
    Unit(Unit),
    Bare,
}

/// Why text is not read as a time.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TimeError {
    #[error("`{0}` is no time of day; write `3:25` or `10:54:23.674`, on the 24-hour clock")]
    NotATimeOfDay(String),
    #[error(transparent)]
    Number(#[from] NumberError),
}

/// So that it can be the message of a problem in a lesson.
impl From<TimeError> for String {
    fn from(error: TimeError) -> Self {
        error.to_string()
    }
}

/// One time as it was written: seconds, unless its notation is bare.
#[derive(Clone, Debug)]
pub struct Reading {
    amount: Exact,
    pub notation: Notation,
}

impl Reading {
    /// Reads `47.5`, `20 ms`, `3:25`, `10:54:23.674` or `10.54.23.674`.
    pub fn read(text: &str) -> Result<Self, TimeError> {
        let text = narrow(text);
        let text = text.trim();
        let text_with_colons = if is_dotted(text) {
            &text.replacen('.', ":", 2)
        } else {
            text
        };
        if text_with_colons.contains(':') {
            return Self::of_day(text_with_colons)
                .ok_or_else(|| TimeError::NotATimeOfDay(text.into()));
        }
        if let Some(reading) = Self::of_minutes_and_seconds(text) {
            return Ok(reading);
        }
        let number = text.trim_end_matches(char::is_alphabetic);
        match Unit::read(&text[number.len()..]) {
            Some(unit) => Ok(Self {
                amount: &Exact::read(number)? * &unit.seconds(),
                notation: Notation::Unit(unit),
            }),
            None => Ok(Self {
                amount: Exact::read(text)?,
                notation: Notation::Bare,
            }),
        }
    }

    /// `2 min 5 s`. A sign in front is that of the whole.
    fn of_minutes_and_seconds(text: &str) -> Option<Self> {
        let (minutes, rest) = text.split_once("min")?;
        let seconds = Exact::read(rest.trim().strip_suffix('s')?)
            .ok()
            .filter(|seconds| !seconds.is_negative())?;
        let size = Exact::read(minutes).ok()?.abs() * Unit::Minute.seconds() + seconds;
        let amount = if minutes.starts_with(['-', '−', '–']) {
            -&size
        } else {
            size
        };
        Some(Self {
            amount,
            notation: Notation::Unit(Unit::Second),
        })
    }

    fn of_day(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '−', '–']);
        let parts: Vec<&str> = unsigned
            .unwrap_or(text)
            .trim_start_matches('+')
            .split(':')
            .collect();
        let (hours, minutes, seconds, notation) = match parts[..] {
            [hours, minutes] => (hours, minutes, "0", Notation::Day),
            [hours, minutes, seconds] => (hours, minutes, seconds, Notation::DayWithSeconds),
            _ => return None,
        };
        let hours: u8 = hours.parse().ok()?;
        let minutes: u8 = minutes.parse().ok()?;
        let seconds = Exact::read(&seconds.replace(',', ".")).ok()?;
        if hours > 23 || minutes > 59 || seconds.is_negative() || seconds >= Exact::from(60) {
            return None;
        }
        let amount = &Exact::from(i64::from(hours) * 3600 + i64::from(minutes) * 60) + &seconds;
        Some(Self {
            amount: if unsigned.is_some() { -&amount } else { amount },
            notation,
        })
    }

    /// Zero is the same in every unit; any other bare number beside a unit is a guess.
    pub fn lacks_unit(&self, lesson: Notation) -> bool {
        self.notation == Notation::Bare && lesson != Notation::Bare && !self.amount.is_zero()
    }

    /// The value in the lesson's own unit.
    pub fn amount(&self, lesson: Notation) -> Exact {
        match (lesson, self.notation) {
            (Notation::Unit(unit), own) if own != Notation::Bare => &self.amount / &unit.seconds(),
            _ => self.amount.clone(),
        }
    }
}

/// `-40 min`, or `2 min 5.5 s`.
fn in_minutes(seconds: &Exact) -> String {
    let sign = if seconds.is_negative() { "-" } else { "" };
    let minutes = (seconds.abs() / Unit::Minute.seconds()).floor();
    match seconds.abs() - &minutes * Unit::Minute.seconds() {
        rest if rest.is_zero() => format!("{sign}{minutes} min"),
        rest => format!("{sign}{minutes} min {rest} s"),
    }
}

/// `11.05.20` or `11.05.20.100`. Minutes and seconds have two digits, so `1.000.000` is no time.
fn is_dotted(text: &str) -> bool {
    let lengths: Vec<usize> = text.split('.').map(str::len).collect();
    text.chars().all(|c| c.is_ascii_digit() || c == '.')
        && matches!(lengths[..], [1 | 2, 2, 2] | [1 | 2, 2, 2, _])
}

impl Notation {
    pub fn is_time_of_day(self) -> bool {
        matches!(self, Self::Day | Self::DayWithSeconds)
    }

    /// Moves the times just after midnight to the next day, when others lie just before it.
    pub fn unwrap_midnight(self, times: &mut [Exact]) {
        let (Some(latest), true) = (times.iter().max().cloned(), self.is_time_of_day()) else {
            return;
        };
        for time in times {
            if &latest - &*time > Exact::from(SECONDS_A_DAY / 2) {
                *time = &*time + &Exact::from(SECONDS_A_DAY);
            }
        }
    }

    /// A difference of two readings. Times of day that lie either side of midnight are close together.
    pub fn shorter_way_round(self, difference: Exact) -> Exact {
        let half_day = Exact::from(SECONDS_A_DAY / 2);
        self.on_the_dial(&(difference + &half_day)) - half_day
    }

    /// A reading of a clock, brought into one day if it is a time of day.
    pub fn on_the_dial(self, time: &Exact) -> Exact {
        let day = Exact::from(SECONDS_A_DAY);
        if self.is_time_of_day() {
            time - &(&(time / &day).floor() * &day)
        } else {
            time.clone()
        }
    }

    /// A reading of a clock.
    pub fn time(self, time: &Exact) -> String {
        if self.is_time_of_day() {
            self.dial(&self.on_the_dial(time))
        } else {
            self.span(time)
        }
    }

    /// A length of time, or a difference of two.
    pub fn span(self, span: &Exact) -> String {
        let size = span.abs();
        match self {
            Self::Bare => span.to_string(),
            Self::Unit(unit) => unit.show(span),
            _ if size < Exact::from(1) && !span.is_zero() => {
                format!("{} ms", span * &Exact::from(1000))
            }
            Self::Day if size >= Exact::from(60) || span.is_zero() => {
                format!(
                    "{}{}",
                    if span.is_negative() { "-" } else { "" },
                    self.dial(&size)
                )
            }
            _ if size >= Exact::from(60) => in_minutes(span),
            _ => format!("{span} s"),
        }
    }

    fn dial(self, seconds: &Exact) -> String {
        let sixty = Exact::from(60);
        let minutes = (seconds / &sixty).floor();
        let rest = seconds - &(&minutes * &sixty);
        let minutes = minutes.whole().unwrap_or(0);
        let start = format!("{}:{:02}", minutes / 60, minutes % 60);
        if self == Self::Day && rest.is_zero() {
            return start;
        }
        let mut rest = format!("{}{rest}", if rest < Exact::from(10) { "0" } else { "" });
        // Milliseconds keep their three places, so that a column of times lines up.
        while (4..6).contains(&rest.len()) {
            rest.push('0');
        }
        format!("{start}:{rest}")
    }
}
