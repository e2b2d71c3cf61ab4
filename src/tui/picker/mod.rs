//! The list of lessons, in teaching order, with a filter and a preview.

mod keys;

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crossterm::event::KeyCode;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::widgets::Widget;

use super::keys::{Binding, offered};
use super::origin::Origin;
use super::panes::canvas::{Canvas, SIDES, inside};
use super::panes::drawn::Target;
use super::panes::input::{Input, Typing, scrolled_to};
use super::panes::widgets::{Divider, Ends};
use super::screen::{Effect, Handled, Screen, Start, Unbound};
use super::shared::Shared;
use crate::algorithms::{self, Algorithm, Section};
use crate::diagram::cells::{Effort, Focus, Plan};
use crate::diagram::{Detail, Figure};
use crate::lesson::{Problems, Source};
use crate::model::words::{fold, joined, listed};
use crate::study::progress::{Progress, algorithms_with};
use crate::trace::{Rich, Skill, Spotlight, Tone};
use crate::view::sheet::Sheet;
use crate::view::text::{clipped, padded, width};
use keys::{Action, PICKER};

#[derive(Clone)]
enum Choice {
    Lesson(Origin),
    Other(Rc<dyn Fn(&mut Shared) -> Handled>),
}

pub struct Entry {
    group: String,
    section: Option<Section>,
    name: String,
    title: String,
    about: String,
    algorithm: Option<&'static Algorithm>,
    key: Option<String>,
    choice: Choice,
}

impl Entry {
    fn lesson(name: String, origin: Origin) -> Self {
        let lesson = origin
            .read()
            .ok()
            .and_then(|source| algorithms::read(&source, &mut Problems::default()));
        let algorithm = lesson.as_ref().map(Algorithm::of);
        let section = lesson.as_ref().map(Section::of);
        let (title, about) = lesson
            .map(|lesson| (lesson.title, lesson.about))
            .unwrap_or_default();
        Self {
            group: section.map_or("Cannot be read".into(), Section::title),
            section,
            title: title
                .or(algorithm.map(|algorithm| algorithm.title.into()))
                .unwrap_or("Open it to see why".into()),
            about: about.unwrap_or_default(),
            key: origin.key(),
            choice: Choice::Lesson(origin),
            name,
            algorithm,
        }
    }

    pub fn other(
        group: &str,
        name: &str,
        title: &str,
        about: &str,
        open: impl Fn(&mut Shared) -> Handled + 'static,
    ) -> Self {
        Self {
            group: group.into(),
            section: None,
            name: name.into(),
            title: title.into(),
            about: about.into(),
            algorithm: None,
            key: None,
            choice: Choice::Other(Rc::new(open)),
        }
    }

    fn status(&self, progress: &Progress) -> Rich {
        let Some((key, algorithm)) = self.key.as_ref().zip(self.algorithm) else {
            return Rich::default();
        };
        let place = match progress.place(key) {
            _ if progress.finished.contains(key) => Rich::toned("✓ done", Tone::Good),
            Some(step) if step.index() > 0 => {
                Rich::toned(format!("step {}", step.number()), Tone::Faint)
            }
            _ => Rich::default(),
        };
        if progress.weak_skills(algorithm).is_empty() {
            place
        } else {
            Rich::toned("weak ", Tone::Bad).then(place)
        }
    }
}

pub struct Picker {
    entries: Vec<Entry>,
    pub filter: Input,
    /// Among the entries that the filter admits.
    at: usize,
}

impl Picker {
    fn new(entries: Vec<Entry>, latest: Option<&str>) -> Self {
        let resumed = entries
            .iter()
            .position(|entry| latest.is_some() && entry.key.as_deref() == latest);
        let at = resumed
            .or_else(|| entries.iter().position(|entry| entry.key.is_some()))
            .unwrap_or(0);
        Self {
            entries,
            filter: Input::default(),
            at,
        }
    }

    /// The shipped lessons, after other entries.
    pub fn shipped(others: Vec<Entry>, latest: Option<&str>) -> Self {
        let lessons = algorithms::course().map(|id| Entry::lesson(id.into(), Origin::Shipped(id)));
        Self::new(others.into_iter().chain(lessons).collect(), latest)
    }

    pub fn folder(folder: &Path, files: &[PathBuf], latest: Option<&str>) -> Self {
        let entry = |path: &PathBuf| {
            let name = path.strip_prefix(folder).unwrap_or(path).with_extension("");
            Entry::lesson(
                Source::new(&name.to_string_lossy(), "").name().into(),
                Origin::File(path.clone()),
            )
        };
        let mut entries: Vec<Entry> = files.iter().map(entry).collect();
        entries.sort_by_key(|entry| (entry.section.is_none(), entry.section));
        Self::new(entries, latest)
    }

    /// A list that Esc closes.
    pub fn of_others(entries: Vec<Entry>) -> Self {
        Self::new(entries, None)
    }

    fn admitted(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| {
            let aliases = entry.algorithm.map_or(String::new(), |algorithm| {
                algorithm.grammar.aliases.join("|")
            });
            self.filter.is_empty()
                || self.filter.admits(&format!(
                    "{}|{}|{}|{aliases}",
                    entry.name, entry.title, entry.group
                ))
        })
    }

    #[cfg(test)]
    pub fn selected_name(&self) -> Option<&str> {
        self.admitted()
            .nth(self.at)
            .map(|entry| entry.name.as_str())
    }

    fn choice(&self) -> Option<Choice> {
        self.admitted()
            .nth(self.at)
            .map(|entry| entry.choice.clone())
    }

    fn is_on_lesson(&self) -> bool {
        matches!(self.choice(), Some(Choice::Lesson(_)))
    }

    pub fn lists(&self, origin: &Origin) -> bool {
        self.entries
            .iter()
            .any(|entry| matches!(&entry.choice, Choice::Lesson(listed) if listed == origin))
    }

    /// A name that starts with what is typed is what was meant, wherever else the letters occur.
    fn edit_filter(&mut self, typing: Typing) {
        self.filter.take(typing);
        let typed = fold(self.filter.text());
        let named = self
            .admitted()
            .position(|entry| fold(&entry.name).starts_with(&typed));
        self.at = named.unwrap_or(0);
    }

    fn steer(&mut self, action: Action) {
        const PAGE: usize = 10;
        let last = self.admitted().count().saturating_sub(1);
        self.at = match action {
            Action::Up if self.at == 0 => last,
            Action::Up => self.at - 1,
            Action::Down if self.at >= last => 0,
            Action::Down => self.at + 1,
            Action::Back => self.at.saturating_sub(PAGE),
            Action::Next => (self.at + PAGE).min(last),
            Action::First => 0,
            Action::Last => last,
            _ => self.at,
        };
    }

    fn draw_page(&self, canvas: &mut Canvas, progress: &Progress, status: &str) {
        const SIDE_BY_SIDE_FROM: u16 = 140;
        const LIST_WIDTH: u16 = 80;
        let body = canvas.body();
        let lessons = || self.entries.iter().filter_map(|entry| entry.key.as_ref());
        let done = format!(
            "{} of {} done",
            lessons()
                .filter(|key| progress.finished.contains(*key))
                .count(),
            lessons().count()
        );
        let title = Rich::toned("clockstep", Tone::Strong)
            .then("  ")
            .then(self.filter.rich("type to filter"));
        canvas.header(
            title,
            &format!("{status}{}", if lessons().count() > 0 { &done } else { "" }),
        );
        let [list, preview] = if body.width >= SIDE_BY_SIDE_FROM {
            let [list, preview] = Layout::horizontal([Length(LIST_WIDTH), Fill(1)])
                .spacing(1)
                .areas(body);
            Divider {
                look: canvas.look,
                joints: &[],
            }
            .render(preview, canvas.buffer);
            [list, preview]
        } else {
            let rows = if body.height >= 34 {
                17
            } else {
                (body.height / 3).min(6)
            };
            Layout::vertical([Fill(1), Length(rows)]).areas(body)
        };
        self.draw_list(canvas, list, progress);
        match self.admitted().nth(self.at) {
            Some(entry) => draw_preview(canvas, preview, entry, progress),
            None => canvas.rule(preview, "Nothing matches. Esc clears the filter."),
        }
    }

    fn draw_list(&self, canvas: &mut Canvas, area: Rect, progress: &Progress) {
        let mut rows = Vec::new();
        let mut selected = 0;
        let mut group = "";
        for (index, entry) in self.admitted().enumerate() {
            if std::mem::replace(&mut group, &entry.group) != entry.group {
                rows.push((None, entry));
            }
            selected = if index == self.at {
                rows.len()
            } else {
                selected
            };
            rows.push((Some(index), entry));
        }
        let names = self
            .entries
            .iter()
            .map(|entry| width(&entry.name))
            .max()
            .unwrap_or(0)
            .min(usize::from(area.width) / 3);
        let first = scrolled_to(selected, rows.len(), area.height.into());
        for (row, &(index, entry)) in area.rows().zip(&rows[first..]) {
            // The top row always names the group that it is in.
            let index = if row.y > area.y { index } else { None };
            let Some(index) = index else {
                canvas.rule(row, &entry.group);
                continue;
            };
            let status = entry.status(progress);
            let chosen = index == self.at;
            let name = padded(
                &clipped(canvas.look, &*entry.name, names).to_string(),
                names,
            );
            let line = Rich::from(if chosen { "▸ " } else { "  " }).and(
                format!("{name}  {}", entry.title),
                Tone::Changed.when(chosen),
            );
            canvas.render(
                Ends {
                    look: canvas.look,
                    left: line,
                    right: status,
                    gap: 1,
                },
                row.inner(SIDES),
            );
            canvas.drawn.targets.push((row, Target::Entry(index)));
        }
    }
}

impl Screen for Picker {
    type Action = Action;

    fn keys(&self, _: &Shared) -> Vec<Binding<Action>> {
        let mut bindings = offered(PICKER, |action| {
            action != Action::Predict || self.is_on_lesson()
        });
        if !self.filter.is_empty() {
            // Once a filter is begun, every letter is text.
            for binding in bindings
                .iter_mut()
                .filter(|binding| matches!(binding.keys, [KeyCode::Char(_)]))
            {
                binding.keys = &[];
            }
        }
        bindings
    }

    fn handle(&mut self, action: Action, shared: &mut Shared) -> Handled {
        match (action, self.choice()) {
            (Action::Cancel, _) if !self.filter.is_empty() => self.edit_filter(Typing::Clear),
            (Action::Cancel, _)
                if self
                    .entries
                    .iter()
                    .all(|entry| matches!(entry.choice, Choice::Other(_))) =>
            {
                return Ok(Effect::Close);
            }
            (Action::Predict, Some(Choice::Lesson(origin))) => {
                return Ok(Effect::OpenLesson(origin, Start::FirstStep).then(Effect::Predict));
            }
            (Action::Accept, Some(Choice::Lesson(origin))) => {
                return Ok(Effect::OpenLesson(origin, Start::WhereLeft));
            }
            (Action::Accept, Some(Choice::Other(open))) => return open(shared),
            _ => self.steer(action),
        }
        Ok(Effect::Stay)
    }

    fn input(&mut self, input: Unbound, shared: &mut Shared) -> Handled {
        match input {
            Unbound::Typed(typing) => self.edit_filter(typing),
            Unbound::Click(Target::Entry(index)) if index == self.at => {
                return self.handle(Action::Accept, shared);
            }
            Unbound::Click(Target::Entry(index)) => self.at = index,
            Unbound::Click(_) => {}
        }
        Ok(Effect::Stay)
    }

    fn draw(&self, canvas: &mut Canvas, shared: &mut Shared) {
        self.draw_page(canvas, shared.store.progress(), &shared.role.status());
    }
}

fn skill_name(skill: &Skill) -> String {
    match &algorithms_with(skill)[..] {
        [_] => skill.name.into(),
        several => format!("{} (shared by {})", skill.name, listed(several)),
    }
}

fn draw_preview(canvas: &mut Canvas, pane: Rect, entry: &Entry, progress: &Progress) {
    const DIAGRAM_ROWS: u16 = 11;
    let area = inside(pane);
    let look = canvas.look;
    canvas.rule(
        pane,
        entry
            .algorithm
            .map_or(&entry.title, |algorithm| algorithm.title),
    );
    let mut sheet = Sheet::new(look, area.width.into());
    sheet.say(&*entry.about).gap();
    if entry.key.is_some() && progress.latest.is_none() && progress.finished.is_empty() {
        sheet.say(Rich::toned(
            "New here? Enter opens this lesson, and → steps through it.",
            Tone::Note,
        ));
    }
    if entry.key.as_ref().is_some_and(|key| {
        progress
            .quizzes
            .get(key)
            .is_some_and(|answers| !answers.is_empty())
    }) {
        sheet.say(Rich::toned(
            "Its quiz is unfinished: Tab resumes it.",
            Tone::Note,
        ));
    }
    let weak = entry
        .algorithm
        .map(|algorithm| progress.weak_skills(algorithm))
        .unwrap_or_default();
    if !weak.is_empty() {
        sheet.say(
            Rich::toned("Weak: ", Tone::Bad).then(joined(weak.into_iter().map(skill_name), "; ")),
        );
    }
    let lines = sheet.lines(area.height.into());
    canvas.lines(area, &lines, 0);
    let rows = area
        .height
        .saturating_sub(lines.len() as u16 + 1)
        .min(2 * DIAGRAM_ROWS);
    let Choice::Lesson(origin) = &entry.choice else {
        return;
    };
    let small = || {
        origin
            .read()
            .ok()
            .filter(|source| source.text().len() < 10_000)
    };
    let Some(trace) = (rows >= DIAGRAM_ROWS)
        .then(small)
        .flatten()
        .and_then(|source| algorithms::trace(&source).ok())
    else {
        return;
    };
    let lesson = trace.lesson();
    let run = trace.history();
    let area = Rect {
        y: area.y + lines.len() as u16 + 1,
        height: rows,
        ..area
    };
    if run.plot.is_none() {
        let step = trace.last();
        let detail = Detail::Problem;
        let spotlight = &Spotlight::default();
        let figure = Figure {
            lesson,
            run,
            step,
            detail,
            current: None,
            spotlight,
        };
        let plan = Plan::new(
            look,
            &figure,
            area.as_size(),
            Focus::default(),
            Effort::BRIEF,
        );
        plan.draw(look, &figure, None, area, canvas.buffer);
    }
}
