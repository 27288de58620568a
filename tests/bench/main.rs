//! Runs `gw` beside its peers, checks that the answers agree, and prints a table.
//!
//! `cargo bench` runs all of it, and `cargo bench -- TEXT` the rows whose name holds TEXT: `large`
//! chooses the structure of large groups, and `characters` the character tables. With
//! `GW_BENCH_ALONE=1` no peer is run.

mod conjectures;
mod inputs;
mod large;
mod measure;
mod user_code;
mod workloads;

use std::io;
use std::process::ExitCode;

use measure::{Measurement, Program};

fn main() -> ExitCode {
    let filter = std::env::args().skip(1).find(|word| !word.starts_with('-')).unwrap_or_default();
    let is_alone = std::env::var_os("GW_BENCH_ALONE").is_some_and(|value| value == "1");
    let others = if filter.starts_with("large") { Ok(true) } else { run(&filter, is_alone) };
    match others.and_then(|agree| Ok(large::run(&filter, is_alone)? && agree)) {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

/// Tells whether all the answers agree.
fn run(filter: &str, is_alone: bool) -> io::Result<bool> {
    let mut workloads = workloads::all()
        .map_err(|error| io::Error::other(format!("cannot prepare the inputs: {error}")))?;
    if is_alone {
        workloads.iter_mut().for_each(|workload| workload.peers.clear());
    }
    let mut all_agree = true;
    println!("| Work | gw | Memory | Peer | Peer's time | Peer's memory | Peer ÷ gw |");
    println!("|---|--:|--:|---|--:|--:|--:|");
    for workload in workloads.iter().filter(|workload| workload.name.contains(filter)) {
        let programs: Vec<&Program> = [&workload.ours].into_iter().chain(&workload.peers).collect();
        let results = measure::in_turns(&programs)
            .map_err(|error| io::Error::other(format!("{}: {error}", workload.name)))?;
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
    Ok(all_agree)
}

fn columns(measurement: &Measurement) -> String {
    format!("{:.1} ms | {} MB", measurement.seconds * 1e3, measurement.peak_bytes / 1_000_000)
}
