//! A laid-out graph, which each format then writes in its own way. Lengths are in pixels.

use std::ops::{Add, Mul, Sub};

use super::colour::{Colour, GREY, WHITE};
use super::label::Label;

pub const FONT_SIZE: f64 = 15.0;
/// The size of a node's lines after its first.
pub const SMALL_FONT_SIZE: f64 = 12.0;
pub const LINE_HEIGHT: f64 = 17.0;
/// The room around a node's text, both sides together.
const NODE_PADDING: Point = Point { x: 16.0, y: 11.0 };
const LEAST_NODE_WIDTH: f64 = 28.0;
/// The most steps taken from a node's centre in search of its rim.
const MAX_STEPS_TO_RIM: usize = 10_000;

/// y grows downwards.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

impl Point {
    /// The angle counts whole turns, clockwise from the top.
    pub fn polar(radius: f64, turns: f64) -> Self {
        let (sine, cosine) = (turns * std::f64::consts::TAU).sin_cos();
        // Rounded, so that the last bits of a machine's sine cannot change a layout.
        let round = |length: f64| (length * 1024.0).round() / 1024.0;
        Self { x: round(radius * sine), y: round(-radius * cosine) }
    }

    pub fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    /// The way to this point from the nearest one of a line segment.
    pub fn away_from(self, from: Self, to: Self) -> Self {
        let along =
            ((self - from).dot(to - from) / (to - from).dot(to - from).max(1e-9)).clamp(0.0, 1.0);
        self - (from + (to - from) * along)
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self { x: self.x + other.x, y: self.y + other.y }
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, scale: f64) -> Self {
        Self { x: self.x * scale, y: self.y * scale }
    }
}

#[derive(Debug, Clone)]
pub struct Node {
    pub centre: Point,
    pub lines: Vec<Label>,
    pub fill: Colour,
    pub is_marked: bool,
}

impl Node {
    pub fn new(lines: Vec<Label>) -> Self {
        Self { centre: Point::default(), lines, fill: WHITE, is_marked: false }
    }

    pub fn font_size(line: usize) -> f64 {
        if line == 0 { FONT_SIZE } else { SMALL_FONT_SIZE }
    }

    pub fn size(&self) -> Point {
        let widths = self
            .lines
            .iter()
            .enumerate()
            .map(|(line, label)| label.width() * Self::font_size(line));
        let height = LINE_HEIGHT * self.lines.len() as f64 + NODE_PADDING.y;
        Point { x: (widths.fold(0.0, f64::max) + NODE_PADDING.x).max(LEAST_NODE_WIDTH), y: height }
    }

    /// One line makes a pill, and more make a box.
    pub fn corner_radius(&self) -> f64 {
        if self.lines.len() == 1 { self.size().y / 2.0 } else { 6.0 }
    }

    /// Where a line from the centre towards `other` leaves the node.
    pub fn rim(&self, other: Point) -> Point {
        let (half, radius) = (self.size() * 0.5, self.corner_radius());
        let step = (other - self.centre) * (0.5 / (other - self.centre).length().max(1e-9));
        let is_inside = |at: &Point| {
            let beyond = Point {
                x: (at.x.abs() - half.x + radius).max(0.0),
                y: (at.y.abs() - half.y + radius).max(0.0),
            };
            beyond.length() <= radius
        };
        let inside = std::iter::successors(Some(step), |&at| Some(at + step))
            .take(MAX_STEPS_TO_RIM)
            .take_while(is_inside);
        self.centre + inside.last().unwrap_or_default()
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Stroke {
    pub colour: Colour,
    /// 0 is solid, and the others are ever sparser dashes.
    pub dashes: usize,
    pub has_arrow: bool,
}

impl Stroke {
    pub const PLAIN: Self = Self { colour: GREY, dashes: 0, has_arrow: false };
}

#[derive(Debug, Clone)]
pub struct Edge {
    pub ends: [usize; 2],
    /// The corners on the way.
    pub via: Vec<Point>,
    pub stroke: Stroke,
}

#[derive(Debug, Clone, Default)]
pub struct Figure {
    pub title: String,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    /// Lines under the graph, each perhaps with a sample of a stroke.
    pub legend: Vec<(Option<Stroke>, Label)>,
    /// Whether edges run upwards from level to level.
    pub is_layered: bool,
}

impl Figure {
    /// The least and the greatest corner of the graph.
    pub fn bounds(&self) -> [Point; 2] {
        let corners = self
            .nodes
            .iter()
            .flat_map(|node| [-0.5, 0.5].map(|side| node.centre + node.size() * side));
        let points = corners.chain(self.edges.iter().flat_map(|edge| edge.via.iter().copied()));
        points.fold([self.nodes[0].centre; 2], |[least, most], Point { x, y }| {
            [
                Point { x: least.x.min(x), y: least.y.min(y) },
                Point { x: most.x.max(x), y: most.y.max(y) },
            ]
        })
    }

    /// An edge from rim to rim. In a layered figure it runs from a top to a bottom.
    pub fn path(&self, edge: &Edge) -> Vec<Point> {
        let [from, to] = edge.ends.map(|end| &self.nodes[end]);
        let ends = match self.is_layered {
            true => [(from, -0.5), (to, 0.5)]
                .map(|(node, side)| node.centre + Point { x: 0.0, y: side * node.size().y }),
            false => [
                from.rim(*edge.via.first().unwrap_or(&to.centre)),
                to.rim(*edge.via.last().unwrap_or(&from.centre)),
            ],
        };
        [&ends[..1], &edge.via, &ends[1..]].concat()
    }
}
