//! Runs `gw` beside its peers, checks that the answers agree, and prints a table.
//!
//! `cargo bench` runs all of it, and `cargo bench -- TEXT` the rows whose name holds TEXT.

mod inputs;
mod measure;
mod workloads;

use std::process::ExitCode;

use measure::{Measurement, Program};

fn main() -> ExitCode {
    let filter = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let workloads = match workloads::all() {
        Ok(workloads) => workloads,
        Err(error) => {
            eprintln!("cannot prepare the inputs: {error}");
            return ExitCode::FAILURE;
        }
    };
    let mut all_agree = true;
    println!("| Work | gw | Memory | Peer | Peer's time | Peer's memory | Peer ÷ gw |");
    println!("|---|--:|--:|---|--:|--:|--:|");
    for workload in workloads.iter().filter(|workload| workload.name.contains(&filter)) {
        let programs: Vec<&Program> = [&workload.ours].into_iter().chain(&workload.peers).collect();
        let results = match measure::in_turns(&programs) {
            Ok(results) => results,
            Err(error) => {
                eprintln!("{}: {error}", workload.name);
                return ExitCode::FAILURE;
            }
        };
        let ours = &results[0];
        if workload.peers.is_empty() {
            println!("| {} | {} | | | | |", workload.name, columns(ours));
        }
        for (peer, theirs) in workload.peers.iter().zip(&results[1..]) {
            let ratio = theirs.seconds / ours.seconds;
            println!(
                "| {} | {} | {} | {} | {ratio:.2} |",
                workload.name,
                columns(ours),
                peer.name,
                columns(theirs)
            );
            if peer.answers && theirs.answer != ours.answer {
                eprintln!("gw says {}, but {} says {}", ours.answer, peer.name, theirs.answer);
                all_agree = false;
            }
        }
    }
    if all_agree { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn columns(measurement: &Measurement) -> String {
    format!("{:.1} ms | {} MB", measurement.seconds * 1e3, measurement.peak_bytes / 1_000_000)
}
