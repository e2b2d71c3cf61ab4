//! An open lesson: the place in it, the branch being shown, and what the keys are doing.

use super::canvas::Canvas;
use super::effect::Effect;
use super::error::Error;
use super::find;
use super::input::Input;
use super::inspect::{CutEditor, Inspector};
use super::keys::{Action, Context};
use super::lanes::LaneMenu;
use super::lattice::Walk;
use super::origin::Origin;
use super::page::Page;
use super::panel;
use super::poll::Polling;
use super::role::Role;
use super::shared::Shared;
use super::stage::{Stage, Zoom};
use super::undo::Undo;
use super::what_if::{Base, Dialog, Outcome};
use crate::algorithms::{self, Algorithm};
use crate::diagram::Figure;
use crate::diagram::cells::{Hidden, Plans, has_many_lanes};
use crate::live::view::Panel;
use crate::live::{Place, Poll};
use crate::model::words::narrow;
use crate::model::{EventId, StepId};
use crate::study::drill::Item;
use crate::study::progress::Store;
use crate::trace::{Frame, Rich, Tone, Trace};
use crate::view::Look;
use crate::view::tables::natural_width;
use std::cell::Cell;
use std::rc::Rc;
use std::time::{Duration, Instant};

/// Autoplay's pauses, in milliseconds, from slow to fast.
const PACES: [u64; 6] = [8000, 5000, 3000, 2000, 1000, 400];
/// Where in `PACES` autoplay starts.
const USUAL_PACE: usize = 2;

pub enum Mode {
    Step,
    GoTo(Input),
    Find(Input),
    Inspect(Box<Inspector>),
    Cut(CutEditor),
    Lattice(Walk),
    Lanes(LaneMenu),
    Dialog(Box<Dialog>),
    Poll(Box<Polling>),
    /// The presenter's page of rules, on a follower's screen.
    Rules,
    /// The presenter's dialog, on a follower's screen.
    Panel(Panel),
}

pub struct Stepper {
    pub look: Look,
    pub origin: Origin,
    /// The name under which progress is stored.
    pub key: Option<String>,
    pub trace: Rc<Trace>,
    pub frame: Frame,
    /// The frames just before and after it, where they are at hand.
    neighbours: Vec<Frame>,
    plans: Plans,
    /// The rows that the text needs, and the terminal's width for which that was worked out.
    text_rows: Cell<Option<(u16, Option<u16>)>>,
    tables_width: usize,
    pub mode: Mode,
    pub zoom: Zoom,
    hidden: Hidden,
    pub undo: Undo,
    /// What was last searched for.
    sought: String,
    pace: usize,
    /// When autoplay next steps.
    pub due: Option<Instant>,
}

/// The widest that the tables get: in any step of a short run, or in two of a long one.
fn tables_width(look: Look, trace: &Trace) -> usize {
    if trace.lattice().is_some() {
        return usize::MAX;
    }
    const SHORT_RUN: usize = 60;
    let (last, width) = (trace.last().index(), |frame: Frame| natural_width(look, &frame.board));
    if last < SHORT_RUN {
        return trace.frames().map(width).max().unwrap_or(0);
    }
    [last / 2, last].into_iter().map(|step| width(trace.frame(StepId::new(step)))).max().unwrap_or(0)
}

impl Stepper {
    pub fn new(look: Look, origin: Origin, trace: Rc<Trace>, step: StepId) -> Self {
        let frame = trace.frame(step);
        let (key, tables_width) = (origin.key(), tables_width(look, &trace));
        Self {
            look,
            origin,
            key,
            trace,
            frame,
            neighbours: Vec::new(),
            plans: Plans::default(),
            text_rows: Cell::default(),
            tables_width,
            mode: Mode::Step,
            zoom: Zoom::None,
            hidden: Hidden::default(),
            undo: Undo::default(),
            sought: String::new(),
            pace: USUAL_PACE,
            due: None,
        }
    }

    /// Shows another run in this one's place.
    fn show(&mut self, trace: Rc<Trace>, step: StepId) {
        (self.plans, self.text_rows) = Default::default();
        self.tables_width = tables_width(self.look, &trace);
        self.frame = trace.frame(step);
        if trace.lesson().names != self.trace.lesson().names {
            self.hidden = Hidden::default();
        }
        self.trace = trace;
        self.mode = Mode::Step;
        self.neighbours.clear();
    }

    /// Shows another run, in a way that can be undone.
    pub fn branch(&mut self, trace: Rc<Trace>, step: StepId) {
        self.undo.push(&self.trace, self.frame.id);
        self.show(trace, step);
    }

    pub fn original(&self) -> &Rc<Trace> {
        self.undo.original().unwrap_or(&self.trace)
    }

    pub fn is_what_if(&self) -> bool {
        !Rc::ptr_eq(&self.trace, self.original())
    }

    pub fn has_unsaved_moves(&self) -> bool {
        self.undo.has_unsaved()
    }

    /// Goes to where the original was last left.
    pub fn show_original(&mut self) {
        if self.is_what_if() {
            self.branch(Rc::clone(self.original()), self.undo.step_in_original());
        }
    }

    /// Shows the lesson as its file now has it. Every what-if can still be reached by undoing.
    pub fn replace_original(&mut self, new: Rc<Trace>) {
        if self.trace.solution.source.text() != new.solution.source.text() {
            self.show_original();
        }
        self.undo.replace_original(&new);
        self.show(new, self.frame.id);
    }

    pub fn go(&mut self, step: StepId) {
        if step.min(self.trace.last()) != self.frame.id {
            let ready = self.neighbours.extract_if(.., |frame| frame.id == step).next();
            let frame = ready.unwrap_or_else(|| self.trace.frame(step));
            self.neighbours.push(std::mem::replace(&mut self.frame, frame));
        }
    }

    /// Works out the steps on either side while the user reads this one.
    pub fn look_ahead(&mut self) {
        let here = self.frame.id;
        let wanted = [here.previous(), here.next().min(self.trace.last())];
        self.neighbours.retain(|frame| frame.id != here && wanted.contains(&frame.id));
        for step in wanted {
            if step != here && self.neighbours.iter().all(|frame| frame.id != step) {
                let frame = self.trace.frame(step);
                self.plans.prepare(self.look, &Figure::at(&self.trace, &frame), self.hidden);
                self.neighbours.push(frame);
            }
        }
    }

    pub fn is_at_end(&self) -> bool {
        self.frame.id == self.trace.last()
    }

    pub fn context(&self) -> Context {
        match &self.mode {
            Mode::Step | Mode::Rules | Mode::Panel(_) => Context::Step,
            Mode::GoTo(_) | Mode::Find(_) => Context::Prompt,
            Mode::Inspect(_) => Context::Inspect,
            Mode::Cut(_) => Context::Cut,
            Mode::Lanes(_) => Context::Lanes,
            Mode::Lattice(_) => Context::Lattice,
            Mode::Dialog(dialog) => dialog.context(),
            Mode::Poll(poll) => poll.context(),
        }
    }

    pub fn input(&mut self) -> Option<&mut Input> {
        match &mut self.mode {
            Mode::GoTo(input) | Mode::Find(input) => Some(input),
            Mode::Dialog(dialog) => dialog.input(),
            Mode::Poll(poll) => Some(&mut poll.input),
            _ => None,
        }
    }

    fn pause(&self) -> Duration {
        Duration::from_millis(PACES[self.pace])
    }

    /// When autoplay or a search next has work.
    pub fn deadline(&self) -> Option<Instant> {
        let is_searching = matches!(&self.mode, Mode::Dialog(dialog) if dialog.is_busy());
        if is_searching { Some(Instant::now()) } else { self.due }
    }

    pub fn tick(&mut self) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            self.go(self.frame.id.next());
            self.due = (!self.is_at_end()).then(|| Instant::now() + self.pause());
        }
        if let Mode::Dialog(dialog) = &mut self.mode {
            dialog.work();
        }
    }

    fn set_pace(&mut self, pace: usize) {
        self.pace = pace.min(PACES.len() - 1);
        self.due = self.due.map(|_| Instant::now() + self.pause());
    }

    fn next_lesson(&self) -> Option<&'static str> {
        match self.origin {
            Origin::Shipped(id) if self.is_at_end() => {
                algorithms::course().skip_while(|&known| known != id).nth(1)
            }
            _ => None,
        }
    }

    /// Whether an action means anything just now.
    pub fn offers(&self, action: Action, shared: &Shared) -> bool {
        let grammar = &self.trace.lesson().grammar;
        match (action, &self.mode) {
            (Action::Rejoin, _) => shared.role.is_detached(),
            (Action::Poll, _) => matches!(shared.role, Role::Presenting { .. }),
            (Action::NextLesson, _) => self.next_lesson().is_some(),
            (Action::Find, _) => !self.trace.history().texts.is_empty(),
            (Action::Undo, _) => !self.undo.is_empty(),
            (Action::Original, _) => self.is_what_if(),
            (Action::Inspect | Action::Cut, _) => !self.trace.history().events.is_empty(),
            (Action::Lattice, _) => self.trace.lattice().is_some() && !self.trace.history().events.is_empty(),
            (Action::NextEvent | Action::PreviousEvent, Mode::Lattice(_)) => self.trace.lesson().size() > 2,
            (Action::Lanes, _) => has_many_lanes(self.trace.lesson()),
            (Action::Break, _) => !grammar.breaks.is_empty(),
            (Action::Explore, _) => grammar.scripted(),
            (Action::Save | Action::Edit, _) => !shared.kiosk,
            (Action::Accept, Mode::Dialog(dialog)) if dialog.context() == Context::Explore => {
                dialog.has_failure()
            }
            _ => true,
        }
    }

    pub fn click(&mut self, event: EventId, role: &mut Role) {
        if !matches!(self.context(), Context::Step | Context::Inspect | Context::Cut | Context::Lattice) {
            return;
        }
        self.detach(role);
        // A key since the last frame may have changed the run.
        if event.index() >= self.trace.history().events.len() {
            return;
        }
        self.due = None;
        match &mut self.mode {
            Mode::Step => self.inspect(event),
            Mode::Inspect(inspector) => inspector.click(&self.trace, event),
            Mode::Lattice(walk) => walk.click(&self.trace, event),
            Mode::Cut(editor) => editor.click(self.trace.history(), event),
            _ => {}
        }
    }

    fn inspect(&mut self, event: EventId) {
        self.mode = Mode::Inspect(Box::new(Inspector::new(&self.trace, event)));
    }

    pub fn act(&mut self, action: Action, shared: &mut Shared) -> Result<Effect, Error> {
        let context = self.context();
        let is_vote = context == Context::Voting && action == Action::Accept;
        let only_closes = action == Action::Cancel && matches!(self.mode, Mode::Rules | Mode::Panel(_));
        if !is_vote && !matches!(action, Action::Zoom | Action::Rejoin) {
            self.detach(&mut shared.role);
        }
        if !matches!(action, Action::Autoplay | Action::Faster | Action::Slower | Action::Zoom) {
            self.due = None;
        }
        match (context, action) {
            _ if only_closes => {}
            (_, Action::Rejoin) => return Ok(Effect::Rejoin),
            (Context::Lattice, Action::Zoom) => {
                self.zoom = if self.zoom == Zoom::None { Zoom::Tables } else { Zoom::None }
            }
            (_, Action::Zoom) => self.zoom = self.zoom.next(),
            (Context::Step, _) => return self.act_while_stepping(action, shared),
            _ => self.act_in_mode(action, shared)?,
        }
        Ok(Effect::Stay)
    }

    fn act_while_stepping(&mut self, action: Action, shared: &mut Shared) -> Result<Effect, Error> {
        let at = self.frame.id;
        match action {
            Action::Cancel => return Ok(Effect::LeaveLesson),
            Action::NextLesson => return Ok(self.next_lesson().map_or(Effect::Stay, Effect::NextLesson)),
            Action::Predict => return Ok(Effect::Predict),
            Action::Whole => return Ok(Effect::Whole),
            Action::Next => self.go(at.next()),
            Action::Back => self.go(at.previous()),
            Action::NextEvent => self.go(self.trace.next_event(at)),
            Action::PreviousEvent => self.go(self.trace.previous_event(at)),
            Action::First => self.go(StepId::default()),
            Action::Last => self.go(self.trace.last()),
            Action::GoTo => self.mode = Mode::GoTo(Input::default()),
            Action::Find => self.mode = Mode::Find(Input::default()),
            Action::Inspect => {
                let latest = EventId::new(self.trace.history().events_by(at).saturating_sub(1));
                self.inspect(self.frame.step.event.unwrap_or(latest));
            }
            Action::Cut => self.mode = Mode::Cut(CutEditor::new(&self.trace, &self.frame)),
            Action::Lattice => {
                self.mode = Walk::new(&self.trace, &self.frame).map_or(Mode::Step, Mode::Lattice)
            }
            Action::Lanes => self.mode = Mode::Lanes(LaneMenu::default()),
            Action::WhatIf => self.open_dialog(Dialog::what_if(self.base())?),
            Action::Break => self.open_dialog(Dialog::break_rule(&self.trace)),
            Action::Explore => self.open_dialog(Dialog::explore(&self.trace)),
            Action::Save => self.open_dialog(Dialog::save_as(self.base())),
            Action::Undo => {
                if let Some((trace, step)) = self.undo.pop()? {
                    self.show(trace, step);
                }
            }
            Action::Original => {
                self.show_original();
                shared.say(Tone::Note, "This is the original. u brings back your what-if.");
            }
            Action::Poll => self.open_poll(&mut shared.role)?,
            Action::Autoplay if self.due.is_some() => self.due = None,
            Action::Autoplay => self.due = Some(Instant::now() + self.pause()),
            Action::Faster => self.set_pace(self.pace + 1),
            Action::Slower => self.set_pace(self.pace.saturating_sub(1)),
            _ => {}
        }
        Ok(Effect::Stay)
    }

    fn act_in_mode(&mut self, action: Action, shared: &mut Shared) -> Result<(), Error> {
        match (&mut self.mode, action) {
            (Mode::Dialog(dialog), _) => {
                let original = self.undo.original().unwrap_or(&self.trace);
                let outcome =
                    dialog.act(action, Base { trace: &self.trace, step: self.frame.id, original })?;
                self.apply(outcome, shared);
            }
            (Mode::Step | Mode::Rules | Mode::Panel(_), _) | (_, Action::Cancel) => self.mode = Mode::Step,
            (Mode::Inspect(inspector), _) => inspector.act(&self.trace, action),
            (Mode::Cut(editor), _) => editor.act(self.trace.history(), action),
            (Mode::Lanes(menu), _) => menu.act(action, self.trace.lesson().size(), &mut self.hidden),
            (Mode::Lattice(walk), _) => walk.act(&self.trace, action),
            (Mode::GoTo(input), _) => {
                let last = self.trace.last().number();
                let number =
                    narrow(input.text()).trim().parse().ok().filter(|number| (1..=last).contains(number));
                self.mode = Mode::Step;
                self.go(StepId::new(number.ok_or(Error::NoSuchStep { last })? - 1));
            }
            (Mode::Find(input), _) => {
                let typed = input.text().trim().to_owned();
                self.find(typed, shared)?;
            }
            (Mode::Poll(polling), _) => match &shared.role {
                Role::Following(following) => polling.vote(&following.link),
                _ if polling.poll.revealed => self.mode = Mode::Step,
                _ => {
                    let answer = polling.reveal(shared);
                    self.go(answer);
                }
            },
        }
        Ok(())
    }

    /// With nothing typed, the last search is repeated.
    fn find(&mut self, typed: String, shared: &mut Shared) -> Result<(), Error> {
        self.mode = Mode::Step;
        if !typed.is_empty() {
            self.sought = typed;
        }
        if !self.sought.is_empty() {
            let found = find::next(self.trace.history(), &self.sought, self.frame.id)?;
            self.go(self.trace.history().event(found.event).step);
            shared.say(Tone::Note, found.message);
        }
        Ok(())
    }

    fn draw_prompt(&self, canvas: &mut Canvas, stage: Stage, title: &str, line: Rich) {
        let stage = Stage { zoom: Zoom::None, text_rows: self.text_rows(canvas, &stage), ..stage };
        stage.draw(canvas, title, |sheet, _| {
            sheet.line(line);
        });
    }

    fn base(&self) -> Base<'_> {
        Base { trace: &self.trace, step: self.frame.id, original: self.original() }
    }

    fn open_dialog(&mut self, dialog: Dialog) {
        self.mode = Mode::Dialog(Box::new(dialog));
    }

    fn apply(&mut self, outcome: Outcome, shared: &mut Shared) {
        match outcome {
            Outcome::Stay => return,
            Outcome::Close => {}
            Outcome::GoTo(step) => self.go(step),
            Outcome::Changed(trace, step) => {
                self.branch(trace, step);
                self.undo.mark_unsaved();
            }
            Outcome::Derived { trace, step, note } => {
                self.branch(trace, step);
                if let Some(note) = note {
                    shared.say(Tone::Note, note);
                }
            }
            Outcome::Saved(path) => {
                shared.say(Tone::Note, format!("Saved {}.", path.display()));
                // A saved original becomes that file, which can be edited and reloads. A branch stays a branch.
                if self.is_what_if() {
                    self.undo.mark_saved();
                } else {
                    self.origin = Origin::File(path);
                    self.key = self.origin.key();
                }
            }
        }
        self.mode = Mode::Step;
    }

    /// Puts the next question to the class.
    fn open_poll(&mut self, role: &mut Role) -> Result<(), Error> {
        let Role::Presenting { polls, .. } = role else { return Ok(()) };
        let item = Item::all(&self.trace, self.frame.id.next()).next().ok_or(Error::NothingToPoll)?;
        *polls += 1;
        self.go(item.step.previous());
        let poll = Poll { id: *polls, step: item.step.index() as u32, revealed: false };
        self.mode = Mode::Poll(Box::new(Polling::new(poll, item, true)));
        Ok(())
    }

    /// Any move of a follower's own leaves the presenter's place, and whatever only the presenter can work.
    fn detach(&mut self, role: &mut Role) {
        let is_voting = role.is_attached() && matches!(self.mode, Mode::Poll(_));
        if is_voting || matches!(self.mode, Mode::Rules | Mode::Panel(_)) {
            self.mode = Mode::Step;
        }
        role.detach();
    }

    /// What a class is told of this screen.
    pub fn place(&self) -> Place {
        let poll = if let Mode::Poll(polling) = &self.mode { Some(polling.poll) } else { None };
        Place { step: self.frame.id.index() as u32, poll }
    }

    /// Goes to the presenter's step, and to their poll.
    pub fn follow(&mut self, place: Place, store: &mut Store) {
        self.due = None;
        self.go(StepId::new(place.step as usize));
        match (&mut self.mode, place.poll) {
            (_, None) => self.mode = Mode::Step,
            (Mode::Poll(polling), Some(poll)) if polling.poll.id == poll.id => polling.update(poll, store),
            (_, Some(poll)) => {
                let item = Item::all(&self.trace, StepId::new(poll.step as usize)).next();
                self.mode =
                    item.map_or(Mode::Step, |item| Mode::Poll(Box::new(Polling::new(poll, item, false))));
            }
        }
    }

    fn heading(&self) -> Rich {
        let algorithm = Algorithm::of(self.trace.lesson()).title;
        let name = match self.origin {
            Origin::Shipped(id) => format!("{algorithm} {}", id.rsplit('-').next().unwrap_or_default()),
            _ => algorithm.into(),
        };
        Rich::toned(name, Tone::Strong)
            .then(format!(" · {}", self.trace.solution.title().trim_start_matches(&format!("{algorithm}, "))))
    }

    fn text_rows(&self, canvas: &Canvas, stage: &Stage) -> Option<u16> {
        let width = canvas.body().width;
        let known = self.text_rows.get().filter(|known| known.0 == width);
        let rows = known.map_or_else(|| stage.rows_for_every_step(self.look, width), |known| known.1);
        self.text_rows.set(Some((width, rows)));
        rows
    }

    /// `status` is the class's, and `votes` the answers to an open poll.
    pub fn draw(&self, canvas: &mut Canvas, status: &str, votes: &[String]) {
        if let Mode::Poll(poll) = &self.mode {
            return poll.draw(canvas, self.zoom, status, votes);
        }
        let playing = self.due.map_or(String::new(), |_| format!("▶ {} s · ", self.pause().as_secs_f64()));
        let broken =
            self.trace.lesson().broken.map_or(String::new(), |rule| format!("{} broken · ", rule.name));
        let place = format!("step {}/{}", self.frame.id.number(), self.trace.last().number());
        canvas.header(
            self.heading(),
            &format!("{status}{playing}{}{place}", if self.is_what_if() { &broken } else { "" }),
        );
        let (stage, step) = (
            Stage {
                hidden: self.hidden,
                ..Stage::of(&self.trace, &self.plans, &self.frame, self.tables_width, self.zoom)
            },
            &self.frame.step,
        );
        match &self.mode {
            Mode::Inspect(inspector) => inspector.draw(canvas, stage),
            Mode::Cut(editor) => editor.draw(canvas, stage),
            Mode::Lanes(menu) => menu.draw(canvas, stage),
            Mode::Lattice(walk) => walk.draw(canvas, stage),
            Mode::Dialog(dialog) => {
                Stage { zoom: Zoom::None, ..stage }
                    .draw(canvas, dialog.title(), |sheet, height| dialog.write(sheet, height))
            }
            Mode::Rules => Page::Rules(Algorithm::of(self.trace.lesson())).draw_body(canvas),
            Mode::Panel(shown) => {
                Stage { zoom: Zoom::None, ..stage }
                    .draw(canvas, &shown.title, |sheet, height| panel::write(&shown.lines, sheet, height))
            }
            Mode::GoTo(input) => {
                let line = input.rich(&format!("1 to {}", self.trace.last().number()));
                self.draw_prompt(canvas, stage, "Go to step", line)
            }
            Mode::Find(input) => {
                let again = format!("Enter for the next: {}", self.sought);
                let hint = if self.sought.is_empty() { "part of a text, or an event's name" } else { &again };
                self.draw_prompt(canvas, stage, "Find", input.rich(hint))
            }
            Mode::Step | Mode::Poll(_) => {
                Stage { text_rows: self.text_rows(canvas, &stage), ..stage }.draw_step(canvas, step)
            }
        }
    }
}
