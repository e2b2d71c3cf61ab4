//! What one window of the diagram shows at one step, in cells.

use super::layout::{is_inner, label, short};
use super::placing::{Floor, cells};
use super::{Layout, Window};
use crate::lesson::{Cargo, Lesson};
use crate::model::{ArrowId, EventId, ProcessId, StepId};
use crate::trace::{Edge, Event, History, Load, Mark, Spotlight, Tone};
use crate::view::Look;
use crate::view::text::{clipped, width};

/// In cells from the window's top left corner. A cell's middle is at a half.
pub type Point = (f64, f64);

/// Up to this many arrows, those that only pass through a window are drawn too.
const FEW_ARROWS: usize = 64;
/// More arrows than this for each row of a window would only make a smudge.
const ARROWS_A_ROW: usize = 4;
/// How much of its way an arrow in flight is drawn to have gone.
const FLOWN: f64 = 0.66;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// What is yet to come keeps its room, so that nothing moves from step to step.
    Full,
    /// Nothing depends on what is yet to come, so an open question is not given away.
    Blind,
    /// The problem alone: no value, verdict or late delivery.
    Problem,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Tone(Tone),
    /// One of a few colours that tell messages apart.
    Message(usize),
    /// A marker, or another message of the algorithm's own.
    Control,
}

/// Another glyph and tone for an event, as Inspect gives its past and its future.
pub type Overlay<'a> = &'a dyn Fn(EventId) -> Option<(char, Tone)>;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub look: Look,
    pub lesson: &'a Lesson,
    pub run: &'a History,
    pub layout: &'a Layout,
    pub window: Window,
    pub step: StepId,
    pub detail: Detail,
    pub current: Option<EventId>,
    pub spotlight: &'a Spotlight,
    pub overlay: Option<Overlay<'a>>,
}

#[derive(Clone, Debug)]
pub struct Label {
    pub at: (i32, i32),
    pub text: String,
    pub ink: Ink,
}

#[derive(Clone, Debug)]
pub struct Lane {
    pub name: String,
    pub y: i32,
    /// The columns over which its process is idle.
    pub idle: Vec<std::ops::Range<i32>>,
}

#[derive(Clone, Debug)]
pub struct Dot {
    pub event: EventId,
    pub at: (i32, i32),
    pub glyph: char,
    pub name: String,
    pub tone: Tone,
}

#[derive(Clone, Debug)]
pub struct Stroke {
    pub path: Vec<Point>,
    /// The dots that it joins. An arrow in flight has no head.
    pub tail: (i32, i32),
    pub head: Option<(i32, i32)>,
    pub ink: Ink,
    pub bold: bool,
}

#[derive(Clone, Debug)]
pub struct Scene {
    pub window: Window,
    pub lanes: Vec<Lane>,
    pub dots: Vec<Dot>,
    pub strokes: Vec<Stroke>,
    pub labels: Vec<Label>,
    /// Where the cut crosses each lane of the figure, if it does yet.
    pub cut: Vec<Option<(i32, i32)>>,
    /// Labels for which there was no room.
    pub crowded_out: usize,
}

/// An arrow with its whole route, of which only a part may be drawn yet.
struct Route {
    arrow: ArrowId,
    path: Vec<Point>,
    cells: Vec<(i32, i32)>,
}

impl View<'_> {
    fn is_shown(&self, event: &Event) -> bool {
        event.step <= self.step && (self.detail != Detail::Problem || event.completes.is_none())
    }

    /// Whether an event takes up room, shown or not.
    fn has_room(&self, event: &Event) -> bool {
        self.detail == Detail::Full || self.is_shown(event)
    }

    fn at(&self, event: EventId) -> (i32, i32) {
        (self.layout.x(&self.window, event), self.window.y(self.run.event(event).process))
    }

    fn size(&self) -> (usize, usize) {
        (self.window.columns, self.window.rows)
    }

    fn mark(&self, event: &Event) -> Option<Mark> {
        event.mark.filter(|&(step, _)| step <= self.step && self.detail != Detail::Problem).map(|mark| mark.1)
    }

    fn dot(&self, id: EventId) -> Dot {
        let glyph = match self.mark(self.run.event(id)) {
            Some(Mark::Held) => '○',
            Some(Mark::Recorded) => '■',
            _ => '●',
        };
        let lit = self.spotlight.events.iter().find(|lit| lit.0 == id).map(|lit| lit.1);
        let (glyph, tone) = self.overlay.and_then(|overlay| overlay(id)).unwrap_or((glyph, Tone::Plain));
        let tone = if self.current == Some(id) { Tone::Changed } else { lit.unwrap_or(tone) };
        Dot { event: id, at: self.at(id), glyph, name: short(self.look, &self.run.name(id)), tone }
    }

    fn lane(&self, process: ProcessId) -> Lane {
        let timeline = &self.run.timelines[process];
        let mut idle = Vec::new();
        if !self.run.idle_at_first.is_empty() && self.detail != Detail::Problem {
            let first = timeline.partition_point(|&event| self.at(event).0 < 0).saturating_sub(1);
            let mut since = (first == 0 && self.run.idle_at_first.contains(&process)).then_some(0);
            for &id in timeline[first..]
                .iter()
                .take(self.window.columns)
                .take_while(|&&id| self.is_shown(self.run.event(id)))
            {
                idle.extend(since.map(|since| since..self.at(id).0));
                since = (self.mark(self.run.event(id)) == Some(Mark::Idle)).then_some(self.at(id).0);
            }
            idle.extend(since.map(|since| since..self.window.columns as i32));
        }
        Lane { name: short(self.look, self.lesson.name(process)), y: self.window.y(process), idle }
    }

    fn arrows(&self, events: &[EventId]) -> Vec<ArrowId> {
        let mut arrows: Vec<ArrowId> = if self.run.arrows.len() <= FEW_ARROWS {
            self.run.each_arrow().map(|(id, _)| id).collect()
        } else {
            let ends = events.iter().map(|&event| self.run.event(event));
            let all = ends.clone().filter_map(|event| event.arrives).chain(ends.flat_map(Event::sends));
            all.take(ARROWS_A_ROW * self.window.rows * self.window.columns.div_ceil(160))
                .chain(self.spotlight.arrows.iter().map(|lit| lit.0))
                .collect()
        };
        arrows.retain(|&arrow| self.detail == Detail::Full || self.run.arrow(arrow).step <= self.step);
        arrows.sort_unstable();
        arrows.dedup();
        arrows
    }

    fn head(&self, arrow: ArrowId) -> Option<EventId> {
        self.run.arrow(arrow).head.filter(|&head| self.has_room(self.run.event(head)))
    }

    /// From beside the send to beside the receive, crossing each lane between where nothing is written on it.
    fn route(&self, arrow: ArrowId, floor: &Floor) -> Route {
        let crate::trace::Arrow { tail, to, .. } = *self.run.arrow(arrow);
        let ((x0, y0), y1) = (self.at(tail), self.window.y(to));
        let x1 = self
            .head(arrow)
            .map_or_else(|| self.layout.beyond(&self.window, tail, to), |head| self.at(head).0);
        let down = f64::from((y1 - y0).signum());
        let start = (f64::from(x0) + 0.75, f64::from(y0) + 0.5 + 0.625 * down);
        let end = (
            f64::from(x1) + 0.25,
            f64::from(y1) + 0.5 - if self.window.gap > 2 { 1.125 } else { 0.625 } * down,
        );
        let mut path = vec![start];
        let mut lanes: Vec<i32> = self
            .window
            .processes()
            .map(|process| self.window.y(process))
            .filter(|y| (y - y0) * (y1 - y) > 0)
            .collect();
        lanes.sort_by_key(|y| (y - y0).abs());
        for y in lanes {
            let (from, middle) = (path[path.len() - 1], f64::from(y) + 0.5);
            let run_a_row = (end.0 - from.0) / (end.1 - from.1).abs();
            let (straight, span) =
                (from.0 + run_a_row * (middle - from.1).abs(), (run_a_row * 0.75).min(1.5));
            let is_clear = |x: &f64| {
                (from.0..=end.0).contains(x)
                    && [x - span / 2.0, *x, x + span / 2.0]
                        .iter()
                        .all(|x| !floor.is_taken(x.floor() as i32, y))
            };
            let x = (0..40)
                .map(|shift| straight + f64::from((shift + 1) / 2) * if shift % 2 == 0 { 0.5 } else { -0.5 })
                .find(is_clear)
                .unwrap_or(straight);
            path.extend([(x - span / 2.0, middle - 0.375 * down), (x + span / 2.0, middle + 0.375 * down)]);
        }
        path.push(end);
        Route { arrow, cells: cells(&path, self.size()), path }
    }

    fn stroke(&self, route: &Route) -> Stroke {
        let arrow = self.run.arrow(route.arrow);
        let head =
            arrow.head.filter(|&head| self.run.event(head).step <= self.step).map(|head| self.at(head));
        let lit = self.spotlight.arrows.iter().find(|lit| lit.0 == route.arrow).map(|lit| lit.1);
        let ink = match (lit, &arrow.load) {
            (Some(tone @ (Tone::Good | Tone::Bad)), _) => Ink::Tone(tone),
            (_, Load::Cargo(Cargo::Message(message) | Cargo::Proposal(message) | Cargo::Final(message))) => {
                Ink::Message(message.index())
            }
            (_, Load::Cargo(_)) => Ink::Control,
            (_, Load::Text(_)) => Ink::Message(usize::from(self.run.sender(route.arrow) > arrow.to)),
        };
        let (start, end) = (route.path[0].0, route.path[route.path.len() - 1].0);
        let reach = start + (end - start) * FLOWN;
        let path = if head.is_some() { route.path.clone() } else { up_to(&route.path, reach) };
        Stroke {
            path,
            tail: self.at(arrow.tail),
            head,
            ink,
            bold: lit.is_some() && self.spotlight.arrows.len() <= 2,
        }
    }

    fn caption(&self, id: ArrowId, tagged: bool) -> String {
        const LONGEST: usize = 16;
        let arrow = self.run.arrow(id);
        let name = match (&arrow.caption, &arrow.load, self.detail) {
            (_, Load::Text(_), Detail::Problem) => String::new(),
            (Some(caption), Load::Cargo(Cargo::Marker(_)), _)
            | (Some(caption), _, Detail::Full | Detail::Blind) => caption.to_string(),
            _ => arrow.name(self.lesson),
        };
        let name = clipped(self.look, name, LONGEST).to_string();
        self.spotlight
            .tags
            .iter()
            .find(|tag| tagged && tag.0 == id)
            .map_or(name.clone(), |tag| format!("{name} {}", tag.1))
    }

    fn cut(&self) -> Vec<Option<(i32, i32)>> {
        let Some(cut) = &self.spotlight.cut else { return Vec::new() };
        let x = |process: ProcessId, edge: Edge| match edge {
            Edge::Through(event) => self.at(event).0,
            Edge::After(inside) => {
                let timeline = &self.run.timelines[process];
                let least = inside.checked_sub(1).map_or(
                    self.window.margin as i32 - self.window.left as i32,
                    |last| {
                        let dot = self.dot(timeline[last]);
                        let in_line = self.value(&dot).filter(|label| label.at.1 == dot.at.1);
                        dot.at.0
                            + 2
                            + (width(&dot.name) + in_line.map_or(0, |label| width(&label.text))) as i32
                    },
                );
                timeline
                    .get(inside)
                    .map_or(least + 1, |&next| least.midpoint(self.at(next).0 - 1).min(least + 4))
            }
        };
        cut.each()
            .map(|(process, edge)| edge.map(|edge| (x(process, edge), self.window.y(process))))
            .collect()
    }

    fn floor_with(&self, dots: &[Dot]) -> Floor {
        let window = self.window;
        let mut floor = Floor::new(window.columns, window.rows);
        window.processes().for_each(|process| floor.lane(window.y(process)));
        (0..window.rows as i32).for_each(|y| floor.take((0, y), window.margin - 1));
        dots.iter().for_each(|dot| floor.take(dot.at, 1 + width(&dot.name)));
        floor
    }

    /// The floor with only what is drawn by now.
    fn floor_of(&self, scene: &Scene) -> Floor {
        let mut floor = self.floor_with(&scene.dots);
        scene
            .strokes
            .iter()
            .enumerate()
            .for_each(|(index, stroke)| floor.line(index, &cells(&stroke.path, self.size())));
        scene.strokes.iter().filter_map(Stroke::point).for_each(|point| floor.take(point, 1));
        scene.labels.iter().for_each(|label| floor.take(label.at, width(&label.text)));
        floor
    }

    pub fn scene(&self) -> Scene {
        let window = self.window;
        let events: Vec<EventId> = self
            .layout
            .events_in(&window)
            .filter(|&id| window.shows(self.run.event(id).process) && self.has_room(self.run.event(id)))
            .collect();
        let is_whole = |dot: &Dot| dot.at.0 + (width(&dot.name) as i32) < window.columns as i32 - 1;
        let dots: Vec<Dot> = events.iter().map(|&event| self.dot(event)).filter(is_whole).collect();
        let values: Vec<(Label, bool)> =
            dots.iter().filter_map(|dot| Some((self.value(dot)?, self.is_labelled(dot.event)))).collect();
        let mut floor = self.floor_with(&dots);
        values.iter().for_each(|(label, _)| floor.take(label.at, width(&label.text)));
        let routes: Vec<Route> =
            self.arrows(&events).into_iter().map(|arrow| self.route(arrow, &floor)).collect();
        for (index, route) in routes.iter().enumerate() {
            floor.line(index, &route.cells);
            if let Some((x, y)) = self.head(route.arrow).map(|head| self.at(head)) {
                floor.take((x, y - (y - self.at(self.run.arrow(route.arrow).tail).1).signum()), 1);
            }
        }
        let mut scene = Scene {
            window,
            lanes: window.processes().map(|process| self.lane(process)).collect(),
            dots: dots.iter().filter(|dot| self.is_shown(self.run.event(dot.event))).cloned().collect(),
            strokes: Vec::new(),
            labels: values.into_iter().filter_map(|(label, known)| known.then_some(label)).collect(),
            cut: self.cut(),
            crowded_out: 0,
        };
        self.place_captions(&routes, &mut floor, &mut scene);
        scene
    }

    fn is_labelled(&self, event: EventId) -> bool {
        self.run.event(event).label.as_ref().is_some_and(|label| label.0 <= self.step)
    }

    /// An event's value, if it has one or is to keep room for one.
    fn value(&self, dot: &Dot) -> Option<Label> {
        let (event, (x, y)) = (self.run.event(dot.event), dot.at);
        let wanted =
            self.detail == Detail::Full || (self.detail == Detail::Blind && self.is_labelled(dot.event));
        let text = label(self.look, event).filter(|_| wanted)?;
        let (at, text) = match event.process.index() {
            _ if is_inner(event.process, self.lesson.size()) => {
                ((x + 1 + width(&dot.name) as i32, y), format!(" {text}"))
            }
            0 => ((x + 1, y - 1), text),
            _ => ((x + 1, y + 1), text),
        };
        // A number cut short by the window's edge would be a wrong number.
        let fits = at.0 + width(&text) as i32 <= self.window.columns as i32;
        fits.then(|| Label { at, text, ink: Ink::Tone(Tone::Strong.when(self.current == Some(dot.event))) })
    }

    /// Each arrow's name gets its place whether the arrow is sent yet or not, so that none ever moves. A name
    /// with a tag goes where there is room at this step.
    fn place_captions(&self, routes: &[Route], floor: &mut Floor, scene: &mut Scene) {
        let spot = |floor: &Floor, index: usize, cells: &[(i32, i32)], aim: usize, size: usize| {
            let is_steep = cells.len()
                < 3 * cells.first().zip(cells.last()).map_or(0, |(a, b)| a.1.abs_diff(b.1) as usize + 1);
            let near = cells.iter().enumerate().skip(aim.saturating_sub(30)).take(60);
            let spots = near.flat_map(|(at, &(x, y))| {
                [x + 1, x - size as i32, x - size as i32 / 2].map(|x| (at.abs_diff(aim) as u32, (x, y)))
            });
            spots
                .filter_map(|(far, at)| {
                    Some((far + floor.cost(at, size, Some((index, if is_steep { 9 } else { 1 })))?, at))
                })
                .min()
                .map(|best| best.1)
        };
        let mut later = Vec::new();
        for (index, route) in routes.iter().enumerate() {
            let (text, tagged) = (self.caption(route.arrow, false), self.caption(route.arrow, true));
            let flown = &route.cells[..(route.cells.len() as f64 * FLOWN).ceil() as usize];
            let rest = spot(floor, index, flown, route.cells.len() / 2, width(&text));
            if self.run.arrow(route.arrow).step > self.step {
                if let Some(at) = rest {
                    floor.take(at, width(&text));
                }
                continue;
            }
            let stroke = self.stroke(route);
            match rest {
                Some(at) if tagged == text => {
                    scene.labels.push(Label { at, text: text.clone(), ink: stroke.ink })
                }
                _ => later.push((scene.strokes.len(), tagged)),
            }
            if let Some(at) = rest {
                floor.take(at, width(&text));
            }
            scene.strokes.push(stroke);
        }
        *floor = self.floor_of(scene);
        for (index, text) in later {
            let stroke = &scene.strokes[index];
            let drawn = cells(&stroke.path, self.size());
            let aim = if stroke.head.is_some() { drawn.len() / 2 } else { drawn.len().saturating_sub(1) };
            match spot(floor, index, &drawn, aim, width(&text)) {
                Some(at) => {
                    floor.take(at, width(&text));
                    scene.labels.push(Label { at, text, ink: stroke.ink });
                }
                None => {
                    scene.crowded_out +=
                        usize::from(drawn.len() > 2 && self.window.left == 0 && !self.window.more)
                }
            }
        }
    }
}

impl Stroke {
    /// The cell of its arrowhead: next to the receive, on the side that it comes from.
    pub fn point(&self) -> Option<(i32, i32)> {
        self.head.map(|(x, y)| (x, y - (y - self.tail.1).signum()))
    }
}

/// The part of a path that lies left of `x`.
fn up_to(path: &[Point], x: f64) -> Vec<Point> {
    let kept = path.iter().take_while(|point| point.0 <= x).count().max(1);
    let tip = path.get(kept).map(|to| {
        let from = path[kept - 1];
        (x, from.1 + (to.1 - from.1) * (x - from.0) / (to.0 - from.0).max(f64::EPSILON))
    });
    path[..kept].iter().copied().chain(tip).collect()
}
