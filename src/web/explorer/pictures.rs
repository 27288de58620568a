//! Laid-out graphs as data, which the page draws and lets the user click.

use serde_json::{Value, json};

use crate::algebra::{Cx, Group, Result};
use crate::render::figure::{Edge, Figure, Node, Point, Stroke};
use crate::render::label::Label;
use crate::render::{cayley_graph, lattice};

pub fn cayley(group: &Group, cx: Cx) -> Result<Value> {
    Ok(figure(&cayley_graph::figure(group, cx)?))
}

/// The figure, and for each of its boxes the subgroups that it stands for.
pub fn lattice(group: &Group, cx: Cx) -> Result<Value> {
    let (laid_out, lattice) = (lattice::figure(group, cx)?, group.lattice(cx)?);
    let subgroup = |&place: &usize| {
        let subgroup = &lattice.subgroups[place];
        json!({ "generators": subgroup.generators, "members": subgroup.bits.iter().collect::<Value>() })
    };
    let is_folded = laid_out.nodes.len() < lattice.subgroups.len();
    let sharing = |node: usize| -> Value {
        let places = if is_folded { &lattice.classes[node][..] } else { &[node] };
        places.iter().map(subgroup).collect()
    };
    let boxes: Value = (0..laid_out.nodes.len()).map(sharing).collect();
    Ok(json!({ "figure": figure(&laid_out), "boxes": boxes }))
}

pub fn label(label: &Label) -> Value {
    let runs: Value = label.runs.iter().map(|(text, style)| json!([text, *style as u8])).collect();
    json!({ "plain": label.plain, "runs": runs })
}

fn point(Point { x, y }: Point) -> Value {
    json!([x, y])
}

fn stroke(Stroke { colour, dashes, has_arrow }: Stroke) -> Value {
    json!({ "colour": colour.hex(), "dashes": dashes, "hasArrow": has_arrow })
}

fn figure(figure: &Figure) -> Value {
    let node = |node: &Node| {
        json!({
            "centre": point(node.centre),
            "size": point(node.size()),
            "lines": node.lines.iter().map(label).collect::<Value>(),
            "isMarked": node.is_marked,
        })
    };
    let edge = |edge: &Edge| {
        let path: Value = figure.path(edge).into_iter().map(point).collect();
        json!({ "ends": edge.ends, "path": path, "stroke": stroke(edge.stroke) })
    };
    let line = |(sample, text): &(Option<Stroke>, Label)| json!([sample.map(stroke), label(text)]);
    json!({
        "bounds": figure.bounds().map(point),
        "nodes": figure.nodes.iter().map(node).collect::<Value>(),
        "edges": figure.edges.iter().map(edge).collect::<Value>(),
        "legend": figure.legend.iter().map(line).collect::<Value>(),
    })
}
