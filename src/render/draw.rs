//! Chooses the format by a file's extension.

use super::characters::CharacterChart;
use super::figure::Figure;
use super::table::{Blocks, Chart};
use super::{action_graph, cayley_graph, cycle_graph, dot, lattice, svg, tikz};
use crate::algebra::action::core::Action;
use crate::algebra::{Cx, Error, Group, Result};

const TABLE_FORMATS: &str = ".svg, .tex, .csv, .md or .txt";

pub enum Picture {
    Table(Blocks),
    Characters,
    Lattice,
    CayleyGraph,
    CycleGraph,
}

/// The contents of a file with this extension.
pub fn draw(group: &Group, picture: &Picture, extension: &str, cx: Cx) -> Result<String> {
    let lay_out = match picture {
        Picture::Table(blocks) => {
            let write: fn(&Chart) -> String = match extension {
                "svg" => Chart::svg,
                "tex" => Chart::latex,
                "csv" => Chart::csv,
                "md" => Chart::markdown,
                "txt" => Chart::text,
                _ => return Err(unknown(TABLE_FORMATS)),
            };
            let chart = match extension {
                "svg" | "tex" => Chart::abridged(group, blocks, cx)?,
                _ => Chart::new(group, blocks, cx)?,
            };
            if extension == "tex" && !chart.fits_tex() {
                return Err(Error::invalid(
                    "this table is too wide for TeX; draw it as .svg or .csv",
                ));
            }
            return Ok(write(&chart));
        }
        Picture::Characters => {
            let write = match extension {
                "svg" => CharacterChart::svg,
                "tex" => CharacterChart::latex,
                "csv" => CharacterChart::csv,
                "md" => CharacterChart::markdown,
                "txt" => CharacterChart::text,
                _ => return Err(unknown(TABLE_FORMATS)),
            };
            return CharacterChart::new(group, cx).map(write);
        }
        Picture::Lattice => lattice::figure,
        Picture::CayleyGraph => cayley_graph::figure,
        Picture::CycleGraph => cycle_graph::figure,
    };
    Ok(graph_format(extension)?(&lay_out(group, cx)?))
}

/// The same for an action. `name` gives that of the point at a place.
pub fn draw_action(
    action: &Action,
    mut name: impl FnMut(u32, Cx) -> Result<String>,
    extension: &str,
    cx: Cx,
) -> Result<String> {
    let (write, places) = (graph_format(extension)?, 0..action_graph::drawn_points(action)? as u32);
    let names: Vec<String> = places.map(|place| name(place, cx)).collect::<Result<_>>()?;
    Ok(write(&action_graph::figure(action, &names, cx)?))
}

fn graph_format(extension: &str) -> Result<fn(&Figure) -> String> {
    match extension {
        "svg" => Ok(svg::figure),
        "tex" | "tikz" => Ok(tikz::figure),
        "dot" | "gv" => Ok(dot::figure),
        _ => Err(unknown(".svg, .tex, .tikz, .dot or .gv")),
    }
}

fn unknown(choices: &str) -> Error {
    Error::invalid(format!("the file's name must end in {choices}"))
}
