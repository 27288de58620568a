//! Times a program, and takes its peak memory.

use std::io::{self, Read};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use wait4::Wait4;

/// Programs take turns for about this long, within the bounds on the number of runs.
const PATIENCE: Duration = Duration::from_secs(2);
/// A program that takes longer than this runs once.
const SLOW: Duration = Duration::from_millis(2_500);
const RUNS: std::ops::Range<usize> = 3..100;

pub struct Program {
    pub name: &'static str,
    pub command: Vec<String>,
    /// Whether it prints an answer to compare.
    pub answers: bool,
    /// Whether its output ends with its own time in microseconds, which leaves its start-up out.
    pub times_itself: bool,
}

pub struct Measurement {
    pub seconds: f64,
    pub peak_bytes: u64,
    pub answer: String,
    is_slow: bool,
}

/// Each program's best run. They take turns, so that a slow spell of the machine hits all alike.
pub fn in_turns(programs: &[&Program]) -> io::Result<Vec<Measurement>> {
    let mut best: Vec<Measurement> = programs.iter().map(|p| once(p)).collect::<Result<_, _>>()?;
    let start = Instant::now();
    for _ in (1..RUNS.end).take_while(|&run| run < RUNS.start || start.elapsed() < PATIENCE) {
        for (program, best) in programs.iter().zip(&mut best).filter(|(_, best)| !best.is_slow) {
            best.seconds = best.seconds.min(once(program)?.seconds);
        }
    }
    Ok(best)
}

fn once(program: &Program) -> io::Result<Measurement> {
    let mut command = Command::new(&program.command[0]);
    command.args(&program.command[1..]).stdin(Stdio::null()).stdout(Stdio::piped());
    let start = Instant::now();
    let missing =
        |error: io::Error| io::Error::other(format!("cannot run {}: {error}", program.name));
    let mut child = command.stderr(Stdio::null()).spawn().map_err(missing)?;
    let mut output = String::new();
    child.stdout.take().map_or(Ok(0), |mut stdout| stdout.read_to_string(&mut output))?;
    let usage = child.wait4()?;
    let mut seconds = start.elapsed().as_secs_f64();
    if !usage.status.success() {
        return Err(io::Error::other(format!("{} failed: {output}", program.name)));
    }
    let mut words: Vec<&str> = output.split_whitespace().collect();
    if program.times_itself {
        let micros: f64 = words.pop().unwrap_or_default().parse().map_err(io::Error::other)?;
        seconds = micros / 1e6;
    }
    Ok(Measurement {
        seconds,
        peak_bytes: usage.rusage.maxrss,
        answer: words.join(" "),
        is_slow: start.elapsed() > SLOW,
    })
}
