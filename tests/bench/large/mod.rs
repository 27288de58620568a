//! The structure and characters of large groups beside GAP: a table and a summary for each set of rows.

mod characters;
mod rows;
mod sides;

use std::io;

use self::rows::Row;
use self::sides::{CAP, Gap, Outcome, ask_gw};

/// Tells whether all the answers agree.
pub fn run(filter: &str, is_alone: bool) -> io::Result<bool> {
    let mut all_agree = true;
    for (title, mut rows) in rows::sets().into_iter().chain(characters::sets()) {
        rows.retain(|row| row.name.contains(filter));
        if !rows.is_empty() {
            println!("\n{title}\n\n| Work | Answer | gw | Memory | GAP | GAP ÷ gw |");
            println!("|---|--:|--:|--:|--:|--:|");
            all_agree &= run_set(&rows, is_alone)?;
        }
    }
    Ok(all_agree)
}

fn run_set(rows: &[Row], is_alone: bool) -> io::Result<bool> {
    let (mut gap, mut peak, mut all_agree) = (Gap::default(), 0, true);
    let (mut times, mut ratios, mut unanswered) = (vec![], vec![], vec![]);
    let (mut slower, mut bounds, mut unanswered_by_gap) = (0, 0, 0);
    for row in rows {
        let (ours, bytes) = ask_gw(&row.forth)?;
        let theirs = if is_alone { None } else { Some(gap.ask(&row.gap)?) };
        peak = peak.max(bytes);
        unanswered_by_gap +=
            usize::from(matches!(theirs, Some(Outcome::Capped | Outcome::Refused(_))));
        let mut ratio = String::new();
        match (&ours, &theirs) {
            (
                Outcome::Answered { answer, seconds },
                Some(Outcome::Answered { answer: other, seconds: taken }),
            ) => {
                ratios.push(taken / seconds);
                slower += usize::from(taken < seconds);
                ratio = format!("{:.2}", taken / seconds);
                if answer != other {
                    eprintln!("{}: gw says {answer}, but GAP says {other}", row.name);
                    all_agree = false;
                }
            }
            (Outcome::Answered { seconds, .. }, Some(Outcome::Capped)) => {
                ratios.push(CAP.as_secs_f64() / seconds);
                bounds += 1;
                ratio = format!("over {:.2}", CAP.as_secs_f64() / seconds);
            }
            (_, Some(Outcome::Answered { .. })) => slower += 1,
            _ => {}
        }
        match &ours {
            Outcome::Answered { seconds, .. } => times.push(seconds * 1e3),
            _ => unanswered.push(row.name.as_str()),
        }
        let answer =
            [Some(&ours), theirs.as_ref()].into_iter().flatten().find_map(
                |outcome| match outcome {
                    Outcome::Answered { answer, .. } => Some(answer.as_str()),
                    _ => None,
                },
            );
        let (ours, theirs) = (time(&ours), theirs.as_ref().map(time).unwrap_or_default());
        let (answer, megabytes) = (answer.unwrap_or_default(), bytes / 1_000_000);
        println!("| {} | {answer} | {ours} | {megabytes} MB | {theirs} | {ratio} |", row.name);
    }
    let (count, gap_peak) = (rows.len(), gap.stop()?);
    println!("\ngw left {} of {count} rows unanswered.", unanswered.len());
    unanswered.iter().for_each(|name| println!("- {name}"));
    let mean = geometric_mean(&times);
    println!("Its geometric mean is {mean} ms, and its peak memory {} MB.", peak / 1_000_000);
    if !is_alone {
        println!(
            "GAP left {unanswered_by_gap} unanswered, and its peak memory is {} MB.",
            gap_peak / 1_000_000
        );
        let (mean, share) = (geometric_mean(&ratios), 100.0 * slower as f64 / count as f64);
        println!(
            "GAP ÷ gw is {mean} in the geometric mean of {} rows, {bounds} of them lower bounds.",
            ratios.len()
        );
        println!(
            "gw is slower, or alone in giving no answer, in {slower} of {count} rows ({share:.1}%)."
        );
    }
    Ok(all_agree)
}

fn time(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Answered { seconds, .. } => format!("{:.3} ms", seconds * 1e3),
        Outcome::Capped => format!("over {} s", CAP.as_secs()),
        Outcome::Refused(cause) => format!("refused ({cause})"),
    }
}

fn geometric_mean(values: &[f64]) -> String {
    let logarithms: f64 = values.iter().map(|value| value.ln()).sum();
    match values.len() {
        0 => "–".into(),
        count => format!("{:.2}", (logarithms / count as f64).exp()),
    }
}
