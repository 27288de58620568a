//! `--handout`, and what a student sees on running one.

use crate::common::{Folder, folded};

const LAB: &str = r#"\ # Counting
\ Task 9 is only a sentence here.
S4 CONSTANT big

\ **Task 1.** Count the classes.
\ Answer: by a SECRET way.
: secret-helper Classes ;
\ A SECRET remark.
: Class-Number ( G -- n ) secret-helper Length ;
T{ S3 Class-Number -> 3 }T
\ Hidden:
\ A SECRET check.
T{ A5 Class-Number -> 5 }T
\ End
big Class-Number . CR

\ Task 2. Give the order of M11 and the sizes of the classes of S3.
\ Answer:
7920 CONSTANT order  { 1 2 3 } CONSTANT sizes
T{ order sizes -> 7920 { 1 2 3 } }T

\ Task 3. Find the centre.
\ Answer:
big Center CONSTANT hub
T{ hub -> big Center }T

\ Task 4. Use the first task.
\ Answer:
: Few? ( G -- flag ) Classes Length 4 < ;
T{ S3 Few? -> S3 Class-Number 4 < }T
"#;

fn handout() -> String {
    let folder = Folder::new();
    folder.write("lab.gw", LAB);
    let run = folder.gw(&["--handout", "lab.gw"]);
    assert_eq!((run.status, &*run.err), (Some(0), ""));
    run.out
}

/// The handout with each answer under the mark that starts with its name.
fn filled(answers: &[(&str, &str)]) -> String {
    let answer_to = |line: &str| {
        let names = line.strip_prefix("\\ Your answer: ")?;
        answers.iter().find(|(name, _)| names.starts_with(name)).map(|answer| answer.1)
    };
    let handout = handout();
    let lines = handout.lines().flat_map(|line| [Some(line), answer_to(line)]).flatten();
    lines.collect::<Vec<_>>().join("\n")
}

#[test]
fn a_handout_keeps_the_questions_and_gives_no_answer_away() {
    let handout = handout();
    for gone in ["SECRET", "secret-helper", "A5", "7920", "{ 1 2 3 }", "Center", "Length"] {
        assert!(!handout.contains(gone), "{gone}\n{handout}");
    }
    for kept in ["S4 CONSTANT big", "Class-Number ( G -- n )", "-> 3 }T", "big Class-Number . CR"] {
        assert!(handout.contains(kept), "{kept}\n{handout}");
    }
}

#[test]
fn a_half_done_handout_says_how_each_task_stands() {
    let folder = Folder::new();
    let script = filled(&[
        ("order", "7921 CONSTANT order { 1 2 3 } CONSTANT sizes"),
        ("hub", "S4 Center CONSTANT hub"),
        ("Few?", ": Few? Size 8 < ;"),
    ]);
    folder.write("mine.gw", &script);
    let standing = "Task 1 to do: define Class-Number Task 2 failed \
        Task 3 answered, and checked when it is marked Task 4 to do: define Class-Number 1 of 4 tasks done";
    for run in [folder.gw(&["mine.gw"]), folder.piped(&[], &script)] {
        assert_eq!((run.status, &*folded(&run.out)), (Some(1), standing));
        assert_eq!(run.err.matches("error:").count(), 1, "{}", run.err);
    }
}

#[test]
fn an_error_is_shown_in_its_place_and_the_handout_goes_on() {
    let folder = Folder::new();
    let right = ("order", "M11 Size CONSTANT order  S3 Class-Sizes Sort CONSTANT sizes");
    let script = filled(&[("Class-Number", ": Class-Number Classes Length"), right]);
    folder.write("mine.gw", &script);
    let run = folder.gw(&["mine.gw"]);
    let line = 1 + script.lines().position(|line| line.starts_with(": Class")).unwrap();
    assert!(folded(&run.out).starts_with("Task 1 failed Task 2 passed Task 3 to do"), "{run:?}");
    assert!(run.err.contains(&format!("mine.gw:{line}:")), "{run:?}");
}

#[test]
fn a_finished_handout_succeeds_and_gets_full_marks() {
    let folder = Folder::new();
    let script = filled(&[
        ("Class-Number", ": Class-Number Class-Sizes Length ;"),
        ("order", "M11 Size CONSTANT order  S3 Class-Sizes Sort CONSTANT sizes"),
        ("hub", "big Center CONSTANT hub"),
        ("Few?", ": Few? Class-Number 4 < ;"),
    ]);
    folder.write("mine.gw", &script);
    let run = folder.gw(&["mine.gw", "-e", "order ."]);
    assert!(run.status == Some(0) && run.out.ends_with("4 of 4 tasks done\n7920 "), "{run:?}");
    let by_rote = script.replace("Class-Sizes Length", "DROP 3");
    crate::marking::assert_marks(LAB, &[], &[(script, "1111"), (by_rote, "0111")]);
}

/// Handouts that are out with students must go on working.
#[test]
fn a_seal_means_the_same_for_good() {
    assert!(
        handout().contains("T{ { order sizes } 905670692873 Sealed? -> TRUE }T"),
        "{}",
        handout()
    );
}
