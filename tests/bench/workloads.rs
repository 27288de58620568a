//! What is measured, and against whom.

use crate::measure::Program;

pub struct Workload {
    pub name: String,
    pub ours: Program,
    pub peers: Vec<Program>,
}

fn program(name: &'static str, command: &[&str]) -> Program {
    let command = command.iter().map(|&word| word.to_owned()).collect();
    Program { name, command, answers: true, times_itself: false }
}

fn gw(arguments: &[&str]) -> Program {
    program("gw", &[&[env!("CARGO_BIN_EXE_gw")], arguments].concat())
}

fn path(file: &str) -> String {
    format!("{}/tests/bench/{file}", env!("CARGO_MANIFEST_DIR"))
}

fn plain_forth(name: &str) -> Workload {
    let file = path(&format!("forth/{name}.fs"));
    let peer = program("gforth-fast", &["gforth-fast", "-m", "16M", &file, "-e", "bye"]);
    Workload { name: format!("Forth: {name}"), ours: gw(&[&file]), peers: vec![peer] }
}

pub fn all() -> Vec<Workload> {
    let idle = Program { answers: false, ..program("gforth -e bye", &["gforth", "-e", "bye"]) };
    let name = "Start, 8 Orders, exit".into();
    let mut all = vec![Workload { name, ours: gw(&["-e", "8 Orders"]), peers: vec![idle] }];
    all.extend(["recursion", "loops", "sieve", "sorting", "matrices"].map(plain_forth));
    all
}
