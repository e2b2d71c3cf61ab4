//! The screen of one whole problem, or of the several of an exam.

use std::rc::Rc;
use std::time::Instant;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Layout;

use super::form::Form;
use super::keys::{Action, FORM, MARKED};
use super::review::Review;
use super::timed::Exam;
use crate::algorithms::Algorithm;
use crate::model::EventId;
use crate::study::attempt::Attempt;
use crate::study::exam::Terms;
use crate::study::paper_file::Hold;
use crate::study::practice::Generator;
use crate::trace::{Rich, Tone, Trace};
use crate::tui::error::Error;
use crate::tui::keys::{Binding, offered};
use crate::tui::page::{Confirm, Page};
use crate::tui::panes::canvas::{Canvas, SIDES};
use crate::tui::panes::drawn::Target;
use crate::tui::screen::{Effect, Handled, Reply, Screen, Unbound};
use crate::tui::shared::Shared;
use crate::tui::stepper::Working;
use crate::view::sheet::Sheet;

/// Nobody fills in more blanks than this by hand.
const MOST_PARTS: usize = 100;

/// With more problems than this, the line about them has no room for words.
const MOST_PROBLEMS_IN_WORDS: usize = 4;

enum Purpose {
    Lesson,
    Practice(Generator),
    Exam(Exam),
}

/// One problem, or the several of an exam.
pub struct Sitting {
    purpose: Purpose,
    /// At least one, each with at least one part.
    forms: Vec<Form>,
    /// One for each form once they are handed in, and none before.
    reviews: Vec<Review>,
    /// The problem in hand.
    at: usize,
}

impl Sitting {
    pub fn new(attempts: Vec<Attempt>) -> Result<Self, Error> {
        let counts = || attempts.iter().map(|attempt| attempt.answers.len());
        match (counts().min(), counts().max()) {
            (None | Some(0), _) => return Err(Error::NothingToAsk),
            (_, Some(parts)) if parts > MOST_PARTS => {
                return Err(Error::TooManyParts {
                    parts,
                    most: MOST_PARTS,
                });
            }
            _ => {}
        }
        let forms = attempts.into_iter().map(Form::new).collect();
        Ok(Self {
            purpose: Purpose::Lesson,
            forms,
            reviews: Vec::new(),
            at: 0,
        })
    }

    pub fn of_lesson(trace: &Rc<Trace>) -> Result<Self, Error> {
        Self::new(vec![Attempt::new(Rc::clone(trace))])
    }

    pub fn practice(problem: Attempt, generator: Generator) -> Result<Self, Error> {
        Ok(Self {
            purpose: Purpose::Practice(generator),
            ..Self::new(vec![problem])?
        })
    }

    /// Opens at the first blank.
    pub fn exam(terms: Terms, shared: &mut Shared) -> Result<Self, Error> {
        let (exam, paper) = Exam::open(terms, shared)?;
        let at = paper
            .iter()
            .position(|problem| problem.answers.iter().any(String::is_empty))
            .unwrap_or(0);
        Ok(Self {
            purpose: Purpose::Exam(exam),
            at,
            ..Self::new(paper)?
        })
    }

    /// The exam, while its clock runs.
    fn open_exam(&self) -> Option<&Exam> {
        match &self.purpose {
            Purpose::Exam(exam) if !self.is_handed_in() => Some(exam),
            _ => None,
        }
    }

    /// The problem in hand.
    pub fn attempt(&self) -> &Attempt {
        &self.forms[self.at].attempt
    }

    pub fn is_handed_in(&self) -> bool {
        !self.reviews.is_empty()
    }

    /// Whether an action means anything just now.
    pub fn offers(&self, action: Action) -> bool {
        let has_several = self.forms.len() > 1;
        match (action, self.reviews.get(self.at)) {
            (Action::NextTask | Action::PreviousTask, None) => {
                has_several || self.attempt().whole.sections.len() > 1
            }
            (Action::NextTask | Action::PreviousTask, Some(_)) => has_several,
            (Action::NextEvent | Action::PreviousEvent, None) => {
                self.forms[self.at].hides_some_figure()
            }
            (Action::NextProblem, _) => matches!(self.purpose, Purpose::Practice(_)),
            (Action::NextSlip, Some(review)) => review.marks() < review.out_of(),
            _ => true,
        }
    }

    pub fn click(&mut self, event: EventId) {
        let part = self
            .attempt()
            .whole
            .parts()
            .position(|part| part.event == Some(event));
        match (part, self.is_handed_in()) {
            (Some(part), false) => self.forms[self.at].turn_to(part),
            (Some(part), true) => self.reviews[self.at].at = part,
            _ => {}
        }
    }

    pub fn hand_in(&mut self, shared: &mut Shared) -> Effect {
        if let Purpose::Exam(exam) = &mut self.purpose
            && exam.close(shared) == Hold::TakenOver
        {
            return give_way(shared);
        }
        self.forms
            .iter()
            .for_each(|form| shared.store.save_attempt(&form.attempt));
        self.reviews = self
            .forms
            .iter()
            .map(|form| Review::new(form.attempt.clone()))
            .collect();
        self.at = self
            .reviews
            .iter()
            .position(|review| review.marks() < review.out_of())
            .unwrap_or(0);
        Effect::Stay
    }

    /// To the next problem or the one before, round the ends.
    fn turn(&mut self, forward: bool) {
        self.at = round(self.at, self.forms.len(), forward);
    }

    fn act_on_form(&mut self, action: Action) -> Effect {
        let is_alone = self.forms.len() == 1 && self.open_exam().is_none();
        let is_last = self.at + 1 == self.forms.len();
        let form = &mut self.forms[self.at];
        let forward = !matches!(action, Action::Back | Action::PreviousTask);
        let has_moved = match action {
            Action::Cancel if is_alone && form.is_untouched() => return Effect::Close,
            Action::Cancel => return self.offer_hand_in(),
            Action::NextEvent | Action::PreviousEvent => {
                form.scroll_figure(action == Action::NextEvent);
                return Effect::Stay;
            }
            Action::Accept if !form.accept() => return Effect::Stay,
            Action::Accept | Action::Next | Action::Back => form.step(forward),
            Action::NextTask | Action::PreviousTask => form.step_task(forward),
            _ => return Effect::Stay,
        };
        if !has_moved {
            if action == Action::Accept && is_last {
                return self.offer_hand_in();
            }
            self.turn(forward);
            let form = &mut self.forms[self.at];
            form.turn_to(if action == Action::Back {
                form.attempt.answers.len() - 1
            } else {
                0
            });
        }
        Effect::Stay
    }

    fn act_in_review(&mut self, action: Action, shared: &Shared) -> Effect {
        let review = &mut self.reviews[self.at];
        match action {
            Action::Cancel => return Effect::Close,
            Action::Next | Action::Back => {
                review.at = round(review.at, review.out_of(), action == Action::Next);
            }
            Action::NextProblem => {
                if let Purpose::Practice(generator) = &self.purpose {
                    return Effect::Close.then(Effect::Practice(generator.clone()));
                }
            }
            Action::Rules => {
                return Effect::open(Page::rules(Algorithm::of(self.attempt().trace.lesson())));
            }
            Action::NextSlip => review.turn_to_next_loss(),
            Action::NextTask | Action::PreviousTask => self.turn(action == Action::NextTask),
            Action::Accept => {
                let step = review.step();
                return Effect::open(Working::new(
                    shared.look,
                    Rc::clone(&self.attempt().trace),
                    step,
                ));
            }
            _ => {}
        }
        Effect::Stay
    }

    /// Asks first, and says what would earn nothing.
    fn offer_hand_in(&self) -> Effect {
        let parts: usize = self
            .forms
            .iter()
            .map(|form| form.attempt.answers.len())
            .sum();
        let open: usize = self.forms.iter().map(Form::unanswered).sum();
        let mut text = vec![format!("You have answered {} of {parts}.", parts - open)];
        for (form, number) in self
            .forms
            .iter()
            .zip(1..)
            .filter(|(form, _)| form.unanswered() > 0)
        {
            let problem = if self.forms.len() > 1 {
                format!("Problem {number}. ")
            } else {
                String::new()
            };
            text.push(problem + &form.what_is_missing());
        }
        text.push("Until you hand in, you can change any answer.".into());
        text.extend(self.open_exam().map(Exam::caution));
        Effect::open(Confirm {
            title: "Hand in your answers?",
            paragraphs: text,
            yes: "hand in",
            no: "back to the paper",
            on_yes: Effect::Tell(Reply::Confirmed),
        })
    }

    /// What is unanswered in each problem, or what each has earned.
    fn overview(&self) -> Rich {
        let is_terse = self.forms.len() > MOST_PROBLEMS_IN_WORDS;
        let (lead, gap, unit) = match (is_terse, self.is_handed_in()) {
            (false, _) => ("Problem", " ", " to do"),
            (true, false) => ("To do, by problem ", "", ""),
            (true, true) => ("Marks ", "", ""),
        };
        self.forms
            .iter()
            .enumerate()
            .fold(Rich::toned(lead, Tone::Faint), |line, (at, form)| {
                let state = match (self.reviews.get(at), form.unanswered()) {
                    (Some(review), _) => format!("{}/{}", review.marks(), review.out_of()),
                    (None, 0) => "done".into(),
                    (None, open) => format!("{open}{unit}"),
                };
                let (open, close) = if at == self.at {
                    ('[', ']')
                } else {
                    (' ', ' ')
                };
                line.then(gap).and(
                    format!("{open}{}:{gap}{state}{close}", at + 1),
                    Tone::Strong.when(at == self.at),
                )
            })
    }

    fn status(&self) -> String {
        if self.is_handed_in() {
            let total = |count: fn(&Review) -> usize| self.reviews.iter().map(count).sum::<usize>();
            return format!(
                "marks: {} of {}",
                total(Review::marks),
                total(Review::out_of)
            );
        }
        let clock = self
            .open_exam()
            .map_or(String::new(), |exam| format!(" · {}", exam.clock()));
        match self.forms.iter().map(Form::unanswered).sum() {
            0 => format!("all answered{clock}"),
            open => format!("{open} unanswered{clock}"),
        }
    }

    /// A lesson's title may give an answer away, and is not shown.
    fn draw_problem(&self, canvas: &mut Canvas) {
        let mode = match self.purpose {
            _ if self.is_handed_in() => "Review",
            Purpose::Lesson => "Whole problem",
            Purpose::Practice(_) => "Practice",
            Purpose::Exam(_) => "Exam",
        };
        let algorithm = Algorithm::of(self.attempt().trace.lesson()).title;
        canvas.header(
            Rich::toned(mode, Tone::Strong).then(format!(" · {algorithm}")),
            &self.status(),
        );
        let mut overview = Sheet::new(canvas.look, canvas.body().inner(SIDES).width.into());
        if self.forms.len() > 1 {
            overview.say(self.overview());
        }
        let lines = overview.lines(0);
        let [top, area] =
            Layout::vertical([Length(lines.len() as u16), Fill(1)]).areas(canvas.body());
        canvas.lines(top.inner(SIDES), &lines, 0);
        match self.reviews.get(self.at) {
            Some(review) => review.draw(canvas, area),
            None => self.forms[self.at].draw(canvas, area),
        }
    }
}

impl Screen for Sitting {
    type Action = Action;

    fn keys(&self, _: &Shared) -> Vec<Binding<Action>> {
        offered(if self.is_handed_in() { MARKED } else { FORM }, |action| {
            self.offers(action)
        })
    }

    fn handle(&mut self, action: Action, shared: &mut Shared) -> Handled {
        Ok(if self.is_handed_in() {
            self.act_in_review(action, shared)
        } else {
            self.act_on_form(action)
        })
    }

    fn input(&mut self, input: Unbound, _: &mut Shared) -> Handled {
        match input {
            Unbound::Click(Target::Event(event)) => self.click(event),
            Unbound::Typed(typing) if !self.is_handed_in() => {
                let form = &mut self.forms[self.at];
                if typing.key().is_some_and(|key| form.pick(key)) {
                    return Ok(self.act_on_form(Action::Accept));
                }
                form.edit(|input| input.take(typing));
            }
            _ => {}
        }
        Ok(Effect::Stay)
    }

    fn hear(&mut self, reply: Reply, shared: &mut Shared) -> Effect {
        match reply {
            Reply::Confirmed => self.hand_in(shared),
            _ => Effect::Stay,
        }
    }

    fn deadline(&self) -> Option<Instant> {
        self.open_exam().map(Exam::deadline)
    }

    /// Saves an open exam, and hands it in when its time is up.
    fn tick(&mut self, shared: &mut Shared) -> Option<Effect> {
        let (Purpose::Exam(exam), []) = (&mut self.purpose, &self.reviews[..]) else {
            return None;
        };
        if exam.is_over() {
            shared.say(Tone::Note, "Time is up, and your paper is handed in.");
            return Some(self.hand_in(shared));
        }
        match exam.save(self.forms.iter().map(|form| &form.attempt), shared) {
            Hold::Kept => None,
            Hold::TakenOver => Some(give_way(shared)),
        }
    }

    /// The givens stay where they were scrolled to, from part to part.
    fn keeps_scroll(&self, action: Action) -> bool {
        !self.is_handed_in() && matches!(action, Action::Accept | Action::Next | Action::Back)
    }

    fn draw(&self, canvas: &mut Canvas, _: &mut Shared) {
        self.draw_problem(canvas);
    }
}

fn give_way(shared: &mut Shared) -> Effect {
    shared.say(
        Tone::Note,
        "The exam was taken up in another terminal, so it is closed here.",
    );
    Effect::Close
}

/// The place after or before `at`, in a ring of `count`.
const fn round(at: usize, count: usize, forward: bool) -> usize {
    (at + if forward { 1 } else { count - 1 }) % count
}
