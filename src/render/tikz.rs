//! TikZ.

use super::colour::Colour;
use super::figure::{Figure, Node, Point, Stroke};
use crate::text::join;

fn colour(colour: Colour) -> String {
    let [red, green, blue] = colour.channels();
    format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

fn place(point: Point) -> String {
    format!("({:.1},{:.1})", point.x, point.y)
}

fn line(points: &[Point], stroke: Stroke) -> String {
    let (dashes, arrow) =
        (["", ",dashed", ",dotted"][stroke.dashes], if stroke.has_arrow { ",-latex" } else { "" });
    let width = if stroke == Stroke::PLAIN { "thin" } else { "thick" };
    format!(
        "\\draw[{width},draw={0},fill=none{dashes}{arrow}] {1};\n",
        colour(stroke.colour),
        join(points.iter().copied().map(place), " -- ")
    )
}

fn node(node: &Node) -> String {
    // One unit of the picture is 0.7 pt, in which the font's 15 pixels are about 10 pt.
    let (size, radius) = (node.size() * 0.7, node.corner_radius() * 0.7);
    let lines = node.lines.iter().enumerate().map(|(line, label)| {
        format!("{}${}$", if line == 0 { "" } else { "\\footnotesize" }, label.latex())
    });
    format!(
        "\\node[draw,{},fill={},rounded corners={radius:.1}pt,minimum width={:.1}pt,minimum height={:.1}pt] at {} {{{}}};\n",
        if node.is_marked { "very thick" } else { "thin" },
        colour(node.fill),
        size.x,
        size.y,
        place(node.centre),
        join(lines, "\\\\")
    )
}

pub fn figure(figure: &Figure) -> String {
    let mut text = String::from(
        "% Needs \\usepackage{tikz,amssymb}\n\\begin{tikzpicture}[x=0.7pt,y=-0.7pt,inner sep=0pt,align=center]\n",
    );
    text.extend(figure.edges.iter().map(|edge| line(&figure.path(edge), edge.stroke)));
    text.extend(figure.nodes.iter().map(node));
    let [least, most] = figure.bounds();
    for ((stroke, label), row) in figure.legend.iter().zip(1..) {
        let start = Point { x: least.x, y: most.y + 22.0 * f64::from(row) };
        let end = start + Point { x: if stroke.is_some() { 40.0 } else { 0.0 }, y: 0.0 };
        text.extend(stroke.map(|stroke| line(&[start, end], stroke)));
        text.push_str(&format!(
            "\\node[right,inner sep=4pt] at {} {{${}$}};\n",
            place(end),
            label.latex()
        ));
    }
    text + "\\end{tikzpicture}\n"
}
