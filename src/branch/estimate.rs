//! A quick estimate of how many states a run has, so that no time goes on a count that cannot finish.
//!
//! It goes down the tree that `merging` counts, level by level, keeping a sample of each.

use super::limits::LONGEST_RUN;
use super::walk::Walk;
use crate::lesson::Move;
use crate::trace::state_hash::digest;

const SAMPLE: usize = 48;
/// An estimate must be this many times the bound to be believed.
const MARGIN: f64 = 4.0;

/// A state, and the moves that sleep in it.
type Node = (Walk, Vec<Move>);

pub fn is_far_past(start: &Walk, bound: usize) -> bool {
    let mut level = vec![(start.clone(), Vec::new())];
    let mut weight = 1.0;
    let mut states = 0.0;
    for _ in 0..LONGEST_RUN {
        let mut sample = Vec::new();
        let mut met = 0_u32;
        for child in level.iter().flat_map(children) {
            met += 1;
            if sample.len() < SAMPLE {
                sample.push(child);
            } else if let Some(place) =
                sample.get_mut((digest(child.0.state()) % u128::from(met)) as usize)
            {
                *place = child;
            }
        }
        states += weight * f64::from(met);
        if met == 0 || states > MARGIN * bound as f64 {
            return met > 0;
        }
        weight *= f64::from(met) / sample.len() as f64;
        level = sample;
    }
    false
}

fn children((walk, asleep): &Node) -> impl Iterator<Item = Node> {
    let mut tried = asleep.clone();
    walk.moves().into_iter().filter_map(move |next| {
        let mut child = (!tried.contains(&next)).then(|| walk.clone())?;
        child.take(next).then(|| {
            tried.push(next);
            (
                child,
                tried
                    .iter()
                    .copied()
                    .filter(|other| other.process != next.process)
                    .collect(),
            )
        })
    })
}
