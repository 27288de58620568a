//! Places cycles of equal length as regular polygons, so that the edges between them are clear.
//!
//! Lengths are in units of the least distance between two points.

use super::figure::Point;
use crate::algebra::random::Random;
use crate::algebra::{Cx, Result};

/// About how many pairs of edges are compared in the search for each arrangement.
const EFFORT: usize = 12_000_000;
/// An edge should pass no nearer than this to a point that it does not end at.
const CLEARANCE: f64 = 0.36;
/// What counts against a layout: each unit of clearance that an edge lacks, and each crossing.
const GRAZING_COST: f64 = 40.0;
const CROSSING_COST: f64 = 2.0;
/// Textbooks draw rings within rings where that is about as tidy, so its score is scaled by this.
const CONCENTRIC_FAVOUR: f64 = 0.85;
/// Bounds on the steps of one annealing.
const LEAST_STEPS: usize = 600;
const MOST_STEPS_PER_CYCLE: usize = 800;
/// A graph with fewer edges than this is annealed several times.
const FEW_EDGES: usize = 80;
const TRIES_WITH_FEW_EDGES: usize = 3;
/// The most by which the first step may make the score worse. It falls to nothing by the last.
const FIRST_TOLERANCE: f64 = 12.0;

/// Where one polygon goes.
#[derive(Clone, Copy)]
struct Placement {
    centre: Point,
    radius: f64,
    /// The direction of its first corner, in turns.
    facing: f64,
}

/// Which cycle fills a slot, and how.
#[derive(Clone, Copy)]
struct Filling {
    cycle: usize,
    half_steps: usize,
    reversed: bool,
}

/// The radius of a regular polygon with so many sides of this length.
pub fn circumradius(sides: usize, side: f64) -> f64 {
    if sides < 2 { 0.0 } else { side / (2.0 * Point::polar(1.0, 0.5 / sides as f64).x) }
}

/// Rings within rings; or a ring of small polygons, with or without one inside and one around.
fn arrangements(cycles: usize, length: usize) -> Vec<Vec<Placement>> {
    let (radius, origin) = (circumradius(length, 1.0), Point::default());
    let central = |radius: f64| Placement { centre: origin, radius, facing: 0.0 };
    // An outer polygon's sides must clear the corners of what lies within it.
    let around = |inner: f64| {
        (inner + 0.9).max((inner + 0.6) / -Point::polar(1.0, 0.5 / length.max(3) as f64).y)
    };
    let mut arrangements = Vec::new();
    if cycles <= 4 && length > 2 {
        arrangements.push(
            std::iter::successors(Some(radius * 1.15), |&inner| Some(around(inner)))
                .take(cycles)
                .map(central)
                .collect(),
        );
    }
    for (inner, outer) in
        [(0, 0), (1, 0), (1, 1)].into_iter().filter(|&(inner, _)| inner == 0 || length > 2)
    {
        let satellites = cycles.saturating_sub(inner + outer);
        if satellites < 2 + inner && cycles > 1 || inner > 0 && satellites == 0 {
            continue;
        }
        let orbit =
            circumradius(satellites, 2.0 * radius + 1.1).max(inner as f64 * (2.0 * radius + 1.0));
        let facing = |place: usize| place as f64 / satellites as f64;
        let mut slots: Vec<Placement> = (0..satellites)
            .map(|p| Placement {
                centre: Point::polar(orbit, facing(p)),
                radius,
                facing: facing(p),
            })
            .collect();
        slots.extend(
            [central(radius), central(around(orbit + radius * 0.75))]
                .into_iter()
                .take(inner + outer),
        );
        arrangements.push(slots);
    }
    arrangements
}

fn positions(cycles: &[Vec<u32>], slots: &[Placement], fillings: &[Filling]) -> Vec<Point> {
    let length = cycles[0].len();
    let mut points = vec![Point::default(); cycles.len() * length];
    for (slot, filling) in slots.iter().zip(fillings) {
        for (place, &point) in cycles[filling.cycle].iter().enumerate() {
            let steps = if filling.reversed { length - place } else { place } as f64
                + filling.half_steps as f64 / 2.0;
            points[point as usize] =
                slot.centre + Point::polar(slot.radius, slot.facing + steps / length as f64);
        }
    }
    points
}

/// Long edges, crossings, and edges that run through points all count against a layout.
pub fn untidiness(points: &[Point], edges: &[[usize; 2]]) -> f64 {
    let mut total = 0.0;
    for (index, &[a, b]) in edges.iter().enumerate() {
        let (from, to) = (points[a], points[b]);
        total += (to - from).length().sqrt();
        let grazed = points.iter().enumerate().filter(|&(point, _)| point != a && point != b);
        total += grazed
            .map(|(_, at)| (CLEARANCE - at.away_from(from, to).length()).max(0.0))
            .sum::<f64>()
            * GRAZING_COST;
        let crosses = |&&[c, d]: &&[usize; 2]| {
            let parts = |p: Point, q: Point, r: Point, s: Point| {
                (q - p).cross(r - p) * (q - p).cross(s - p) < -1e-6
            };
            parts(from, to, points[c], points[d]) && parts(points[c], points[d], from, to)
        };
        total += CROSSING_COST * edges[..index].iter().filter(crosses).count() as f64;
    }
    total
}

/// The position of each point. Every arrangement is annealed, and the tidiest is kept.
pub fn lay_out(cycles: &[Vec<u32>], edges: &[[usize; 2]], cx: Cx) -> Result<Vec<Point>> {
    let (count, turns) = (cycles.len(), 2 * cycles[0].len());
    let steps = (EFFORT / (edges.len() * edges.len() + 1))
        .clamp(LEAST_STEPS, MOST_STEPS_PER_CYCLE * count.max(2));
    let mut random = Random::default();
    let mut best = (f64::INFINITY, vec![]);
    for slots in arrangements(count, cycles[0].len()) {
        let favour = if slots.iter().all(|slot| slot.centre == Point::default()) {
            CONCENTRIC_FAVOUR
        } else {
            1.0
        };
        let tries = if edges.len() < FEW_EDGES { TRIES_WITH_FEW_EDGES } else { 1 };
        for _ in 0..tries {
            let mut fillings: Vec<Filling> =
                (0..count).map(|cycle| Filling { cycle, half_steps: 0, reversed: false }).collect();
            let mut score = f64::INFINITY;
            for step in 0..steps {
                cx.poll()?;
                let mut trial = fillings.clone();
                let chosen = random.index(count);
                if step > 0 {
                    let other = if random.index(3) == 0 { random.index(count) } else { chosen };
                    let cycle = trial[chosen].cycle;
                    trial.swap(chosen, other);
                    trial[other] = Filling {
                        cycle,
                        half_steps: random.index(turns),
                        reversed: random.index(2) == 0,
                    };
                }
                let points = positions(cycles, &slots, &trial);
                let trial_score = untidiness(&points, edges);
                let warmth = 1.0 - step as f64 / steps as f64;
                let tolerance =
                    FIRST_TOLERANCE * warmth * warmth * random.index(1000) as f64 / 1000.0;
                if trial_score < score + tolerance {
                    (fillings, score) = (trial, trial_score);
                }
                if trial_score * favour < best.0 - 1e-6 {
                    best = (trial_score * favour, points);
                }
            }
        }
    }
    Ok(best.1)
}
