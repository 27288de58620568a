//! Constructs the groups of order 33 to 255, has GAP label them, and prints the library's file:
//!
//! `cargo run --release --example build-library > larger.txt`
//!
//! The result should equal `src/algebra/library/larger.txt`. It needs `gap` with its small groups.

use std::error::Error;
use std::io::Write;
use std::process::{Command, Stdio};

use groupwords::algebra::Construction;

/// How many groups there are of each order from 0 to 255: the OEIS's A000001.
const COUNTS: [usize; 256] = [
    0, 1, 1, 1, 2, 1, 2, 1, 5, 2, 2, 1, 5, 1, 2, 1, 14, 1, 5, 1, 5, 2, 2, 1, 15, 2, 2, 5, 4, 1, 4,
    1, 51, 1, 2, 1, 14, 1, 2, 2, 14, 1, 6, 1, 4, 2, 2, 1, 52, 2, 5, 1, 5, 1, 15, 2, 13, 2, 2, 1,
    13, 1, 2, 4, 267, 1, 4, 1, 5, 1, 4, 1, 50, 1, 2, 3, 4, 1, 6, 1, 52, 15, 2, 1, 15, 1, 2, 1, 12,
    1, 10, 1, 4, 2, 2, 1, 231, 1, 5, 2, 16, 1, 4, 1, 14, 2, 2, 1, 45, 1, 6, 2, 43, 1, 6, 1, 5, 4,
    2, 1, 47, 2, 2, 1, 4, 5, 16, 1, 2328, 2, 4, 1, 10, 1, 2, 5, 15, 1, 4, 1, 11, 1, 2, 1, 197, 1,
    2, 6, 5, 1, 13, 1, 12, 2, 4, 2, 18, 1, 2, 1, 238, 1, 55, 1, 5, 2, 2, 1, 57, 2, 4, 5, 4, 1, 4,
    2, 42, 1, 2, 1, 37, 1, 4, 2, 12, 1, 6, 1, 4, 13, 4, 1, 1543, 1, 2, 2, 12, 1, 10, 1, 52, 2, 2,
    2, 12, 2, 2, 2, 51, 1, 12, 1, 5, 1, 2, 1, 177, 1, 2, 2, 15, 1, 6, 1, 197, 6, 2, 1, 15, 1, 4, 2,
    14, 1, 16, 1, 4, 2, 4, 1, 208, 1, 5, 67, 5, 2, 4, 1, 12, 1, 15, 1, 46, 2, 2, 1,
];

fn main() -> Result<(), Box<dyn Error>> {
    let progress = |order: usize, rounds: usize| {
        eprintln!("order {order}: {} groups in {rounds} rounds", COUNTS[order])
    };
    let construction = Construction::run(&COUNTS, progress)?;
    let mut program = tempfile::NamedTempFile::new()?;
    for actions in construction.actions() {
        let order = actions[0].len();
        writeln!(
            program,
            "G := Group(List({actions:?} + 1, PermList));; SetSize(G, {order}); Print(IdGroup(G)[2], \"\\n\");"
        )?;
    }
    eprintln!("labelling with GAP");
    let gap = Command::new("gap")
        .arg("-q")
        .arg(program.path())
        .stdin(Stdio::null())
        .stderr(Stdio::inherit())
        .output()?;
    let labels: Vec<usize> =
        String::from_utf8(gap.stdout)?.lines().map(str::parse).collect::<Result<_, _>>()?;
    print!("{}", construction.file(&labels)?);
    Ok(())
}
