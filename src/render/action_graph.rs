//! An action's orbits side by side, with an arrow from each point for each generator.

use super::colour::Colour;
use super::figure::{Edge, Figure, Node, Point, Stroke};
use super::label::Label;
use super::springs;
use crate::algebra::action::core::{Action, Rule};
use crate::algebra::action::solids::Part;
use crate::algebra::{Cx, Error, Result};
use crate::foundation::report::shorten;
use crate::foundation::text::join;

const MAX_POINTS: usize = 256;
const LONGEST_NAME: usize = 60;
/// The room between neighbouring nodes, for an edge and its arrow.
const NODE_GAP: f64 = 44.0;
const ORBIT_GAP: f64 = 26.0;
/// Orbits go on in a new row beyond this width, unless the picture is large anyway.
const ROW_WIDTH: f64 = 640.0;
/// How far apart edges with the same ends run.
const LANE: f64 = 16.0;
const LOOP_RADIUS: f64 = 11.0;
/// The corners of a curve, and the directions that are tried for a loop.
const CORNERS: usize = 16;

/// The number of points, if they are few enough to draw.
pub fn drawn_points(action: &Action) -> Result<usize> {
    let count = action.places().ok().filter(|&count| count <= MAX_POINTS);
    match count.ok_or_else(|| Error::limit("drawing this action", MAX_POINTS, "points"))? {
        0 => Err(Error::invalid("this action has no points to draw")),
        count => Ok(count),
    }
}

/// `names` has one for each point.
pub fn figure(action: &Action, names: &[String], cx: Cx) -> Result<Figure> {
    let mut figure = Figure { title: action.title(cx)?, ..Figure::default() };
    let (orbits, rows) = (action.orbits(cx)?, action.generator_images(cx)?);
    let mut drawn = Vec::new();
    for (generator, row) in action.generators(cx)?.iter().zip(rows) {
        if generator != action.group().identity() {
            // Where a generator only exchanges points, its edges run both ways, and are drawn once.
            let has_arrow = row.iter().zip(0..).any(|(&to, from)| row[to as usize] != from);
            let (colour, dashes) =
                (Colour::of_line(drawn.len()), drawn.len().saturating_sub(1) % 3);
            let stroke = Stroke { colour, dashes, has_arrow };
            let name = shorten(&generator.short_name(cx)?, 2 * LONGEST_NAME);
            let note = if has_arrow { "" } else { ", both ways" };
            figure.legend.push((Some(stroke), Label::text(name + note)));
            drawn.push((stroke, &row[..]));
        }
    }
    if let Rule::Cosets(cosets) = action.root().rule() {
        figure.legend.push((None, Label::text(format!("H = {}", cosets.subgroup.title(cx)?))));
    }
    let node = |name: &String| Node::new(vec![Label::text(shorten(name, LONGEST_NAME))]);
    figure.nodes = names.iter().map(node).collect();
    if let Rule::Solid(parts) = action.rule()
        && parts.part != Part::Vertex
    {
        for (place, node) in figure.nodes.iter_mut().enumerate() {
            node.lines.push(Label::text(format!("{{{}}}", join(parts.vertices(place), ", "))));
        }
        let note = "The sets are of vertices, and the rotations permute those.";
        figure.legend.push((None, Label::text(note)));
    }
    let mut parts = Vec::new();
    for orbit in &orbits {
        parts.push(orbit_figure(orbit, &figure.nodes, &drawn, cx)?);
    }
    arrange(&mut figure, &orbits, parts);
    Ok(figure)
}

/// One orbit by itself, its points numbered from 0.
fn orbit_figure(
    orbit: &[u32],
    nodes: &[Node],
    drawn: &[(Stroke, &[u32])],
    cx: Cx,
) -> Result<Figure> {
    let within = |row: &[u32]| -> Vec<usize> {
        orbit.iter().map(|&at| orbit.partition_point(|&x| x < row[at as usize])).collect()
    };
    let rows = Vec::from_iter(drawn.iter().map(|(_, row)| within(row)));
    let nodes = orbit.iter().map(|&at| nodes[at as usize].clone()).collect();
    let mut part = Figure { nodes, ..Figure::default() };
    let unit = part.nodes.iter().map(|node| node.size().x).fold(0.0, f64::max) + NODE_GAP;
    for (node, point) in part.nodes.iter_mut().zip(springs::lay_out(orbit.len(), &rows, cx)?) {
        node.centre = point * unit;
    }
    for (&(stroke, _), row) in drawn.iter().zip(&rows) {
        let steps = row.iter().enumerate().filter(|&(from, &to)| stroke.has_arrow || from <= to);
        part.edges.extend(steps.map(|(from, &to)| Edge { ends: [from, to], via: vec![], stroke }));
    }
    for index in 0..part.edges.len() {
        let [from, to] = part.edges[index].ends;
        part.edges[index].via = if from == to { noose(&part, from) } else { bow(&part, index) };
    }
    Ok(part)
}

/// A curve that keeps an edge off the others between the same two nodes.
fn bow(part: &Figure, index: usize) -> Vec<Point> {
    let sorted = |[a, b]: [usize; 2]| [a.min(b), a.max(b)];
    let ends = part.edges[index].ends;
    let twins = |edges: &[Edge]| edges.iter().filter(|x| sorted(x.ends) == sorted(ends)).count();
    let lane = twins(&part.edges[..index]) as f64 - (twins(&part.edges) - 1) as f64 / 2.0;
    if lane == 0.0 {
        return vec![];
    }
    let [from, to] = ends.map(|end| &part.nodes[end]);
    let along = (to.centre - from.centre) * (1.0 / (to.centre - from.centre).length().max(1e-9));
    let sideways = if ends[0] < ends[1] { lane * LANE } else { -lane * LANE };
    let (start, end) = (from.rim(to.centre), to.rim(from.centre));
    let corner = |share: f64| {
        let height = sideways * (0.4 + 2.4 * share * (1.0 - share));
        start + (end - start) * share + Point { x: -along.y, y: along.x } * height
    };
    [0.25, 0.375, 0.5, 0.625, 0.75].map(corner).into()
}

/// A loop at a fixed point, on the side that is freest of edges.
fn noose(part: &Figure, at: usize) -> Vec<Point> {
    let node = &part.nodes[at];
    let heading = |edge: &Edge| match edge.ends {
        [from, to] if from == at && to == at => edge.via.get(edge.via.len() / 2).copied(),
        [from, other] | [other, from] if from == at => Some(part.nodes[other].centre),
        _ => None,
    };
    let taken = Vec::from_iter(part.edges.iter().filter_map(heading).map(|to| to - node.centre));
    let crowding = |turns: f64| {
        let nearness = |way: &Point| way.dot(Point::polar(1.0, turns)) / way.length().max(1e-9);
        taken.iter().map(nearness).fold(-1.0, f64::max)
    };
    let directions = (0..CORNERS).map(|step| step as f64 / CORNERS as f64);
    let turns = directions.min_by(|&a, &b| crowding(a).total_cmp(&crowding(b))).unwrap_or(0.0);
    let middle =
        node.rim(node.centre + Point::polar(1.0, turns)) + Point::polar(1.3 * LOOP_RADIUS, turns);
    let corner = |step: usize| {
        middle + Point::polar(LOOP_RADIUS, turns + 0.5 + step as f64 / CORNERS as f64)
    };
    (3..CORNERS - 2).map(corner).collect()
}

/// Sets the orbits in rows, in their order.
fn arrange(figure: &mut Figure, orbits: &[Vec<u32>], parts: Vec<Figure>) {
    let gap = Point { x: ORBIT_GAP, y: ORBIT_GAP };
    let sizes = Vec::from_iter(parts.iter().map(Figure::bounds).map(|[from, to]| to - from + gap));
    let area: f64 = sizes.iter().map(|size| size.x * size.y).sum();
    let width = ROW_WIDTH.max(1.4 * area.sqrt());
    let (mut corner, mut bottom) = (Point::default(), 0.0f64);
    for ((orbit, part), size) in orbits.iter().zip(parts).zip(sizes) {
        if corner.x > 0.0 && corner.x + size.x > width {
            corner = Point { x: 0.0, y: bottom };
        }
        let shift = corner - part.bounds()[0];
        for (&place, node) in orbit.iter().zip(&part.nodes) {
            figure.nodes[place as usize].centre = node.centre + shift;
        }
        figure.edges.extend(part.edges.into_iter().map(|Edge { ends, via, stroke }| Edge {
            ends: ends.map(|end| orbit[end] as usize),
            via: via.into_iter().map(|point| point + shift).collect(),
            stroke,
        }));
        (corner.x, bottom) = (corner.x + size.x, bottom.max(corner.y + size.y));
    }
}
