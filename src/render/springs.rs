//! Places the points of one orbit, so that their distances are like those along its edges.
//!
//! Lengths are in units of the least distance between two points.

use super::figure::Point;
use super::rings::{self, circumradius, untidiness};
use crate::algebra::random::Random;
use crate::algebra::{Cx, Result};

const ROUNDS: usize = 80;
/// About how many pairs of points are weighed in one round of all the tries together.
const EFFORT: usize = 60_000;
const MOST_TRIES: usize = 24;
/// Points that come nearer than this to each other are pushed apart.
const CROWDED: f64 = 0.8;
/// A regular layout is kept where it is about as tidy, so its score is scaled by this.
const REGULAR_FAVOUR: f64 = 0.85;

/// `rows` has the image of each point under each generator.
pub fn lay_out(count: usize, rows: &[Vec<usize>], cx: Cx) -> Result<Vec<Point>> {
    let steps = rows.iter().flat_map(|row| row.iter().copied().enumerate());
    let mut edges =
        Vec::from_iter(steps.filter(|(a, b)| a != b).map(|(a, b)| [a.min(b), a.max(b)]));
    edges.sort_unstable();
    edges.dedup();
    let Some(cycles) = rows.iter().map(|row| cycles_of(row)).min_by_key(Vec::len) else {
        return Ok(vec![Point::default(); count]);
    };
    let mut ring = vec![Point::default(); count];
    let tilt = if count == 2 { -0.25 } else { 0.0 };
    for (step, &point) in cycles.iter().flatten().enumerate() {
        ring[point as usize] =
            Point::polar(circumradius(count, 1.0), tilt + step as f64 / count as f64);
    }
    if cycles.len() == 1 {
        return Ok(ring);
    }
    let regular = match cycles.iter().all(|cycle| cycle.len() == cycles[0].len()) {
        true if cycles[0].len() > 2 => rings::lay_out(&cycles, &edges, cx)?,
        _ => ring,
    };
    let mut best = (REGULAR_FAVOUR * untidiness(&regular, &edges), regular);
    let (distances, mut random) = (distances(count, &edges), Random::default());
    for _ in 0..(EFFORT / (count * count)).clamp(1, MOST_TRIES) {
        let mut coordinate = || random.index(1000) as f64 / 200.0;
        let start = (0..count).map(|_| Point { x: coordinate(), y: coordinate() }).collect();
        let points = settled(start, &distances, cx)?;
        let score = untidiness(&points, &edges);
        if score < best.0 - 1e-6 {
            best = (score, points);
        }
    }
    Ok(best.1)
}

fn cycles_of(row: &[usize]) -> Vec<Vec<u32>> {
    let mut seen = vec![false; row.len()];
    let cycle_from = |start: usize| {
        let walk = std::iter::successors(Some(start), |&at| Some(row[at]));
        let new = walk.take_while(|&at| !std::mem::replace(&mut seen[at], true));
        Vec::from_iter(new.map(|at| at as u32))
    };
    (0..row.len()).map(cycle_from).filter(|cycle| !cycle.is_empty()).collect()
}

/// The fewest edges between each two points, by Floyd and Warshall's method.
fn distances(count: usize, edges: &[[usize; 2]]) -> Vec<Vec<f64>> {
    let mut table = vec![vec![f64::INFINITY; count]; count];
    edges.iter().for_each(|&[a, b]| (table[a][b], table[b][a]) = (1.0, 1.0));
    for through in 0..count {
        let onward = table[through].clone();
        for row in &mut table {
            let first = row[through];
            row.iter_mut().zip(&onward).for_each(|(known, rest)| *known = known.min(first + rest));
        }
    }
    table
}

/// Stress majorisation: each point in turn moves to where the others, the near ones most, want it.
/// Then crowded points are parted, and the whole is laid level and scaled.
fn settled(mut points: Vec<Point>, distances: &[Vec<f64>], cx: Cx) -> Result<Vec<Point>> {
    let pairs = |count: usize| (0..count).flat_map(|a| (0..a).map(move |b| (a, b)));
    for _ in 0..ROUNDS {
        cx.poll()?;
        for (at, due) in distances.iter().enumerate() {
            let (mut sum, mut weights) = (Point::default(), 0.0);
            for other in (0..points.len()).filter(|&other| other != at) {
                let (away, weight) = (points[at] - points[other], 1.0 / (due[other] * due[other]));
                let wanted = points[other] + away * (due[other] / away.length().max(1e-6));
                (sum, weights) = (sum + wanted * weight, weights + weight);
            }
            points[at] = sum * (1.0 / weights);
        }
    }
    for _ in 0..ROUNDS {
        for (a, b) in pairs(points.len()) {
            let away = points[a] - points[b] + Point { x: 1e-6, y: 0.0 };
            let push = away * (0.5 * (CROWDED / away.length() - 1.0).max(0.0));
            (points[a], points[b]) = (points[a] + push, points[b] - push);
        }
    }
    let spans = Vec::from_iter(pairs(points.len()).map(|(a, b)| points[a] - points[b]));
    let by_length = |a: &&Point, b: &&Point| a.length().total_cmp(&b.length());
    let (Some(&least), Some(&most)) =
        (spans.iter().min_by(by_length), spans.iter().max_by(by_length))
    else {
        return Ok(points);
    };
    let level = most * (1.0 / (most.length() * least.length().max(0.1)));
    Ok(points.into_iter().map(|at| Point { x: level.dot(at), y: level.cross(at) }).collect())
}
