//! The names on the arrows, and where each stands.

use super::placing::{Floor, cells};
use super::route::{FLOWN, Route};
use super::scene::Stroke;
use super::{Detail, Label, Scene, View};
use crate::lesson::Cargo;
use crate::model::ArrowId;
use crate::trace::Load;
use crate::view::text::{clipped, width};

/// How many cells along its arrow a name may stand from where it is aimed.
const REACH: usize = 30;

impl View<'_> {
    fn caption(&self, id: ArrowId) -> String {
        const LONGEST: usize = 16;
        let arrow = self.run.arrow(id);
        let name = match (&arrow.caption, &arrow.load, self.detail) {
            (_, Load::Text(_), Detail::Problem) => String::new(),
            (Some(caption), Load::Cargo(Cargo::Marker(_)), _)
            | (Some(caption), _, Detail::Full | Detail::Blind) => caption.to_string(),
            _ => arrow.name(self.lesson),
        };
        clipped(self.look, name, LONGEST).to_string()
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

    /// Each arrow's name gets its place whether the arrow is sent yet or not, so that none ever moves. A name
    /// with a tag goes where there is room at this step.
    pub(super) fn place_captions(&self, routes: &[Route], floor: &mut Floor, scene: &mut Scene) {
        let spot = |floor: &Floor, index: usize, cells: &[(i32, i32)], aim: usize, size: usize| {
            let is_steep = cells.len()
                < 3 * cells.first().zip(cells.last()).map_or(0, |(a, b)| a.1.abs_diff(b.1) as usize + 1);
            let (own, mut best) = (Some((index, if is_steep { 9 } else { 1 })), None::<(u32, (i32, i32))>);
            for far in 0..REACH {
                if best.is_some_and(|best| best.0 < far as u32) {
                    break;
                }
                // An arrow is not drawn among the processes' names, and a name beside nothing would mislead.
                let near = [aim.wrapping_sub(far), aim + far].into_iter().filter_map(|at| cells.get(at));
                for &(x, y) in near.filter(|cell| cell.0 > self.window.margin as i32) {
                    let spots = [x + 1, x - size as i32, x - size as i32 / 2].into_iter();
                    let costed =
                        spots.filter_map(|x| Some((far as u32 + floor.cost((x, y), size, own)?, (x, y))));
                    best = costed.chain(best).min();
                }
            }
            best.map(|best| best.1)
        };
        let mut later = Vec::new();
        for (index, route) in routes.iter().enumerate() {
            let text = self.caption(route.arrow);
            let flown = &route.cells[..(route.cells.len() as f64 * FLOWN).ceil() as usize];
            let rest = spot(floor, index, flown, route.cells.len() / 2, width(&text));
            if let Some(at) = rest {
                floor.take(at, width(&text));
            }
            if self.run.arrow(route.arrow).step > self.step {
                continue;
            }
            let stroke = self.stroke(route);
            match (self.spotlight.tags.iter().find(|tag| tag.0 == route.arrow), rest) {
                (None, Some(at)) => scene.labels.push(Label { at, text, ink: stroke.ink }),
                (None, None) => later.push((scene.strokes.len(), text)),
                (Some(tag), _) => later.push((scene.strokes.len(), format!("{text} ({})", tag.1))),
            }
            scene.strokes.push(stroke);
        }
        if later.is_empty() {
            return;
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
