//! Hands each key to the screen on top, and does what that screen asks. Nothing here touches the terminal.

use super::awaiting;
use super::canvas::Canvas;
use super::class;
use super::confirm::Confirmation;
use super::drawn::{Drawn, Target};
use super::effect::Effect;
use super::error::Error;
use super::events::{Gesture, is_key_press};
use super::input::Input;
use super::keys::{Action, Binding, Context};
use super::loading::{self, Lessons, Start};
use super::mirror;
use super::origin::Origin;
use super::page::Page;
use super::poll_results::Offer;
use super::prompter::orders;
use super::quiz::{Generator, Quiz};
use super::resume::Keeper;
use super::role::Role;
use super::screen::{Layer, Screen, Screens};
use super::shared::{Request, Shared};
use super::stepper::Stepper;
use super::whole::Sitting;
use crate::live::directory::Class;
use crate::live::lookout::Wanted;
use crate::study::error::Warning;
use crate::study::exam::Terms;
use crate::study::progress::Store;
use crate::trace::Tone;
use crate::view::Look;
use crate::waiting::Waiting;
use crossterm::event::{Event, KeyCode};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use std::path::Path;
use std::time::{Duration, Instant};

#[derive(Default)]
pub struct App {
    pub screens: Screens,
    pub shared: Shared,
    lessons: Lessons,
    keeper: Option<Keeper>,
    /// When a digit answered a question of a quiz, if that was the last key.
    answered_at: Option<Instant>,
    pub drawn: Drawn,
}

impl App {
    pub fn new(look: Look, kiosk: bool, store: Store) -> Self {
        Self { shared: Shared { look, kiosk, store, ..Shared::default() }, ..Self::default() }
    }

    pub fn context(&self) -> Context {
        self.screens.context()
    }

    fn screen(&mut self) -> &mut Screen {
        self.screens.top(&mut self.shared.store)
    }

    /// The bindings that mean anything just now.
    fn bindings(&self) -> impl Iterator<Item = &'static Binding> {
        self.context().bindings().iter().filter(|binding| self.screens.offers(binding.action, &self.shared))
    }

    pub fn handle(&mut self, event: Event) {
        if is_key_press(&event) {
            self.shared.toast = None;
        }
        let Some(gesture) = Gesture::of(event) else { return };
        match gesture {
            Gesture::Key(key) => self.press(key),
            Gesture::Paste(text) => self.screen().edit_text(|input| input.insert(&text)),
            Gesture::ClearLine => self.screen().edit_text(|input| *input = Input::default()),
            Gesture::Click(position) => self.click(position),
            Gesture::Wheel(action) if self.bindings().any(|binding| binding.action == action) => {
                self.act(action)
            }
            Gesture::Quit => self.shared.request = Some(Request::Quit),
            Gesture::Suspend if !self.shared.kiosk => self.shared.request = Some(Request::Suspend),
            Gesture::Redraw => self.shared.request = Some(Request::Redraw),
            Gesture::Wheel(_) | Gesture::Suspend => {}
        }
    }

    fn press(&mut self, key: KeyCode) {
        // Many people press Enter after a digit out of habit. That must not skip the feedback.
        const HABIT: Duration = Duration::from_secs(2);
        let has_just_answered = self.answered_at.take().is_some_and(|at| at.elapsed() < HABIT);
        if has_just_answered && key == KeyCode::Enter {
            return self.shared.say(Tone::Note, "The digit gave your answer. Press Enter again to go on.");
        }

        let binding = self.bindings().find(|binding| binding.keys.contains(&key));
        if let Some(binding) = binding.filter(|_| !self.screen().takes_as_text(key)) {
            return self.act(binding.action);
        }
        if self.screen().pick(key) {
            self.answered_at = matches!(self.screen(), Screen::Quiz(_)).then(Instant::now);
            return self.act(Action::Accept);
        }
        if self.context() == Context::Step && matches!(key, KeyCode::Char('1'..='9')) {
            self.act(Action::GoTo);
        }
        self.screen().edit_text(|input| input.edit(key));
    }

    fn click(&mut self, position: Position) {
        let Some(&(_, target)) = self.drawn.targets.iter().find(|(area, _)| area.contains(position)) else {
            return;
        };
        match (self.screens.top(&mut self.shared.store), target) {
            (Screen::Picker(picker), Target::Entry(index)) => {
                let was_selected = picker.click(index);
                if was_selected {
                    self.act(Action::Accept);
                }
            }
            (Screen::Lesson(stepper), Target::Event(event)) => stepper.click(event, &mut self.shared.role),
            (Screen::Whole(sitting), Target::Event(event)) => sitting.click(event),
            _ => {}
        }
    }

    /// Asks first if the action would drop unsaved moves, and reports any failure in the footer.
    fn act(&mut self, action: Action) {
        let slow = self.screens.lesson().filter(|_| action.may_replay());
        let progress = slow.and_then(|stepper| Waiting::on_lesson(&stepper.trace.solution.source));
        let outcome = match self.lessons.warning_before(action, &self.screens, self.shared.kiosk) {
            Some(warning) => self.perform(Effect::Confirm(Confirmation::Drop(action), warning)),
            None => self.dispatch(action),
        };
        self.shared.end_progress(progress);
        if let Err(error) = outcome {
            self.shared.say(Tone::Bad, error.to_string());
        }
    }

    /// Does the actions that are the same on every screen, and hands on the rest.
    fn dispatch(&mut self, action: Action) -> Result<(), Error> {
        let scroll = self.screens.scroll;
        // The givens stay where they were scrolled to, from part to part.
        if self.context() != Context::Form || !matches!(action, Action::Accept | Action::Next | Action::Back)
        {
            self.screens.scroll = 0;
        }
        let scrolls = !self.context().has_cursor();
        match action {
            Action::Up if scrolls => self.screens.scroll = scroll.saturating_sub(1),
            Action::Down if scrolls => self.screens.scroll = (scroll + 1).min(self.drawn.overflow),
            Action::Quit => match Offer::new(&self.shared) {
                Some(offer) => self.screens.open(Page::SavePolls(offer)),
                None => self.shared.request = Some(Request::Quit),
            },
            Action::Edit => {
                self.shared.request = Some(Request::Edit(self.screens.file().ok_or(Error::NoFile)?))
            }
            Action::Help => {
                let bindings = self.bindings().collect();
                self.screens.open(Page::Help(bindings));
            }
            Action::Rules => {
                if let Some(algorithm) = self.screens.algorithm() {
                    self.screens.open(Page::Rules(algorithm));
                }
            }
            _ => {
                let effect = self.screens.top(&mut self.shared.store).act(action, &mut self.shared)?;
                self.perform(effect)?;
            }
        }
        Ok(())
    }

    /// Every change of screen that a screen asks for is made here.
    fn perform(&mut self, effect: Effect) -> Result<(), Error> {
        let Self { screens, shared, lessons, .. } = self;
        if matches!(
            effect,
            Effect::OpenLesson(_) | Effect::OpenQuiz(_) | Effect::Practice(_) | Effect::Exam(_)
        ) {
            shared.role.detach();
        }
        match effect {
            Effect::Stay => {}
            Effect::OpenLesson(origin) => lessons.open(origin, Start::WhereLeft, screens, shared),
            Effect::OpenQuiz(origin) => {
                lessons.open(origin, Start::FirstStep, screens, shared);
                loading::open_quiz(screens, shared)?;
            }
            Effect::NextLesson(id) => {
                lessons.leave(screens, shared);
                lessons.open(Origin::Shipped(id), Start::FirstStep, screens, shared);
                // The list is built again, with the new lesson selected.
                screens.close(Layer::Picker);
            }
            Effect::LeaveLesson => lessons.leave(screens, shared),
            Effect::Predict => loading::open_quiz(screens, shared)?,
            Effect::Whole => {
                if let Some(stepper) = screens.lesson() {
                    screens.open(Sitting::of_lesson(&stepper.trace)?);
                }
            }
            Effect::Practice(mut generator) => match generator.next_whole(&mut shared.store)? {
                Some(problem) => screens.open(Sitting::practice(problem, generator)?),
                None => screens.open(Quiz::practice(shared.look, generator, &mut shared.store)?),
            },
            Effect::Exam(terms) => screens.open(Sitting::exam(terms, shared)?),
            Effect::LeaveQuiz(step) => {
                screens.close(Layer::Quiz);
                if let (Some(stepper), Some(step)) = (screens.lesson_mut(), step) {
                    stepper.go(step);
                }
            }
            Effect::FindClass => class::find(screens, shared)?,
            Effect::JoinClass(class) => class::join_one_of(vec![class], screens, shared)?,
            Effect::LeaveClassList => drop(screens.close(Layer::Picker)),
            Effect::Rejoin => {
                if screens.lesson().is_some_and(|stepper| !stepper.undo.is_empty()) {
                    lessons.leave(screens, shared);
                }
                class::rejoin(screens, shared);
            }
            Effect::Confirm(question, text) => {
                screens.open(Page::Confirm { question, text });
                screens.scroll = 0;
            }
            Effect::Confirmed(question) => {
                screens.close(Layer::Page);
                match question {
                    Confirmation::HandIn => {
                        let effect = screens.sitting_mut().map(|sitting| sitting.hand_in(shared));
                        self.perform(effect.unwrap_or(Effect::Stay))?;
                    }
                    Confirmation::Drop(action) => self.dispatch(action)?,
                }
            }
            Effect::ClosePage => drop(screens.close(Layer::Page)),
        }
        Ok(())
    }

    /// Opens the quiz of the open lesson.
    pub fn predict(&mut self) -> Result<(), Error> {
        self.perform(Effect::Predict)
    }

    /// Sets the open lesson as a whole problem.
    pub fn set_whole(&mut self) -> Result<(), Error> {
        self.perform(Effect::Whole)
    }

    pub fn practise(&mut self, generator: Generator) -> Result<(), Error> {
        self.perform(Effect::Practice(generator))
    }

    pub fn sit_exam(&mut self, terms: Terms) -> Result<(), Error> {
        self.perform(Effect::Exam(terms))
    }

    /// Joins the only class, or lists them.
    pub fn follow_one_of(&mut self, classes: Vec<Class>) -> Result<(), Error> {
        class::join_one_of(classes, &mut self.screens, &mut self.shared)
    }

    pub fn await_class(&mut self, wanted: Wanted) -> Result<(), Error> {
        awaiting::begin(wanted, true, &mut self.shared)
    }

    /// Gives a presenter back what they had when this class was cut off, and keeps it from now on.
    pub fn resume_class(&mut self, name: &str, asked: Option<&Path>) {
        self.keeper = Keeper::of_class(name, &self.shared);
        if let Some(keeper) = &self.keeper
            && keeper.restore(asked, &mut self.screens, &mut self.shared).is_err()
        {
            let joining = self.shared.role.invitation();
            self.shared.say(Tone::Bad, format!("Your last class could not be restored. {joining}"));
        }
    }

    pub fn discard_resume(&mut self) {
        if let Some(keeper) = self.keeper.take() {
            keeper.discard();
        }
    }

    /// Reads the open lesson's file again.
    pub fn reload(&mut self) {
        loading::reload(&mut self.screens, &mut self.shared);
    }

    /// When something next happens without a key. `None` means that the screen can sleep.
    pub fn deadline(&self) -> Option<Instant> {
        let lesson = self.screens.lesson().and_then(Stepper::deadline);
        let exam = self.screens.sitting().and_then(Sitting::deadline);
        lesson.into_iter().chain(exam).min()
    }

    /// Does whatever is due, and takes in news from other threads.
    pub fn catch_up(&mut self) {
        class::receive(&mut self.screens, &mut self.shared);
        if self.lessons.take_change() {
            self.reload();
        }
        self.obey_prompter();
        self.tick_exam();
        if let Some(stepper) = self.screens.lesson_mut() {
            stepper.tick();
        }
        class::publish(&self.screens, &self.shared);
        orders::cue(&self.screens, &self.shared.role);
    }

    fn obey_prompter(&mut self) {
        for order in orders::take(&self.shared.role) {
            if let Some(action) = orders::action_for(order, self.context()) {
                self.shared.toast = None;
                self.act(action);
            }
        }
    }

    fn tick_exam(&mut self) {
        let Some(sitting) = self.screens.sitting_mut().filter(|sitting| !sitting.is_handed_in()) else {
            return;
        };
        let is_left = matches!(sitting.tick(&mut self.shared), Effect::LeaveQuiz(_));
        // The exam may end while the student is asked whether to hand in, or reads the help.
        if is_left || sitting.is_handed_in() {
            self.screens.close(Layer::Page);
        }
        if is_left {
            self.screens.close(Layer::Quiz);
        }
    }

    /// What can wait until the frame is out: saving the place, watching the file, and looking ahead. True if
    /// there is news.
    pub fn tidy_up(&mut self) -> bool {
        if let (Some(keeper), Some(stepper)) = (&mut self.keeper, self.screens.lesson())
            && let Some((tone, news)) = keeper.keep(stepper)
        {
            self.shared.say(tone, news);
            return true;
        }
        let Self { screens, shared, lessons, .. } = self;
        if let Err(error) = lessons.watch(screens.lesson()) {
            shared.say(Tone::Bad, format!("This file will reload only after e: {error}."));
            return true;
        }
        if let (Some(stepper), None) = (screens.lesson(), screens.quiz()) {
            lessons.save_place(stepper, &mut shared.store);
        }
        if let Some(stepper) = screens.lesson_mut() {
            stepper.look_ahead();
        }
        let Some(warning) = shared.store.take_warning() else { return false };
        let tone = if matches!(warning, Warning::SavedAgain) { Tone::Note } else { Tone::Bad };
        shared.say(tone, warning.to_string());
        true
    }

    /// Draws on a blank buffer.
    pub fn draw(&mut self, buffer: &mut Buffer) {
        let look = self.shared.look;
        let mut canvas = Canvas { buffer, look, scroll: self.screens.scroll, drawn: Drawn::default() };
        if canvas.has_room() {
            self.screens.top(&mut self.shared.store).draw(&mut canvas, &mut self.shared);
            self.draw_footer(&mut canvas);
        }
        self.drawn = canvas.drawn;
    }

    fn draw_footer(&self, canvas: &mut Canvas) {
        if let Some(toast) = &self.shared.toast {
            canvas.toast(toast);
        } else if self.shared.role.is_attached() && self.context() == Context::Picker {
            canvas.toast(&match &self.shared.role {
                Role::Awaiting(awaiting) => awaiting.notice().into(),
                _ => "Waiting for the presenter to open a lesson.".into(),
            });
        } else if self.shared.role.is_presenter_away()
            && !matches!(self.context(), Context::Voting | Context::Page)
        {
            canvas.toast(&mirror::AWAY.into());
        } else {
            canvas.footer(&self.bindings().filter_map(|binding| binding.footer).collect::<Vec<_>>());
        }
    }
}
