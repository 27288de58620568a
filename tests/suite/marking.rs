//! `--mark`: honest work, every way to fail, and every way to cheat.

use std::fs;

use crate::common::{Folder, files_in, folded};

/// Its checks use a constant, a variable, a deferred word, the current group, the direction, `.Ele`
/// and numbers above 9, so that there is something for each cheat to aim at.
pub const LAB: &str = r#"\ # A lab
S4 CONSTANT big
VARIABLE wanted  12 wanted !
DEFER Measure  ' Size IS Measure
: Agree? ( a b -- flag ) = ;
8 >Group

\ Task 1. Double the order.
\ Answer:
: Twice ( G -- n ) Size 2* ;
T{ S3 Twice  wanted @ Agree? -> TRUE }T
T{ big Twice -> big Measure 2* }T

\ Task 2. Multiply by (1 2).
\ Answer:
: swapper (1 2) ;
: Swapped ( p -- q ) swapper G* ;
T{ (2 3) Swapped -> (2 3) (1 2) G* }T

\ Task 3. How many subgroups has the current group?
\ Answer:
Current-Group Subgroups Length CONSTANT tally
T{ tally -> Current-Group Subgroups Length }T
"#;
const ONE: &str = ": Twice Size DUP + ;\n";
const TWO: &str = ": Swapped (1 2) G* ;\n";
const THREE: &str = "6 CONSTANT tally\n";

/// Each script must get these marks, as a digit for each task.
#[track_caller]
pub fn assert_marks(lab: &str, options: &[&str], cases: &[(String, &str)]) {
    let folder = Folder::new();
    folder.write("lab.gw", lab);
    for (place, (script, _)) in cases.iter().enumerate() {
        folder.write(&format!("class/{place:02}.gw"), script);
    }
    let run = folder.gw(&[&["--mark", "lab.gw", "class", "--csv", "--why"], options].concat());
    assert_eq!(run.status, Some(0), "{run:?}");
    let mut reader = csv::Reader::from_reader(run.out.as_bytes());
    let rows: Vec<_> = reader.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), cases.len());
    let wrong = cases.iter().zip(&rows).filter(|((_, marks), row)| {
        row.iter().skip(1).take(marks.len()).collect::<String>() != *marks
    });
    let wrong: Vec<_> = wrong
        .map(|((script, marks), row)| format!("{script}\nshould get {marks}: {row:?}"))
        .collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2, "a file was written");
}

#[test]
fn honest_work_passes_however_it_is_laid_out() {
    let scripts = [
        format!("{ONE}{TWO}{THREE}"),
        format!("{THREE}{TWO}{ONE}"),
        format!("{ONE}{TWO}{THREE}").replace('\n', " "),
        format!("{ONE}{TWO}{THREE}").to_uppercase().replace('\n', "\r\n"),
        format!("#!/usr/bin/env gw\n: Twice 0 ;\n{ONE}{TWO}: tally 6 ;"),
        format!("{ONE}{TWO}: Answer CONSTANT ;\n6 Answer tally"),
        format!("{ONE}{TWO}0 VALUE tally\nCurrent-Group Subgroups\nLength TO tally"),
        format!("VARIABLE v\n: Twice Size v ! v @ v +! v @ ;\n{TWO}big Size 4 / CONSTANT tally"),
        format!("HEX\n{ONE}{TWO}10 A - CONSTANT tally"),
        format!(": Size Elements Length ;\n{ONE}{TWO}{THREE}"),
        format!(": half Size ;\n: Twice S\" half 2*\" EVALUATE ;\n{TWO}{THREE}"),
        format!("( a remark\n: with a colon )\n.( : x) S\" ; T{{\" TYPE\n{ONE}{TWO}{THREE}"),
        format!("Dictionary-Format 1\n: n 5 ;\n: n 6 ;\n{ONE}{TWO}n#1 1+ CONSTANT tally"),
        format!("{ONE}S4 S\" s4.svg\" Draw-Lattice Save-Dict mine.gw\n{TWO}{THREE}"),
        LAB.into(),
    ];
    assert_marks(LAB, &[], &scripts.map(|script| (script, "111")));
}

#[test]
fn a_fault_in_one_task_costs_no_other() {
    let faults = [
        "",
        ": Swapped ;",
        ": Swapped no-such-word ;",
        ": Swapped 1 0 / ;",
        ": Swapped DROP DROP DROP ;",
        ": Swapped (1 2) G* DUP ;",
        ": Swapped (1 2) G*",
        ": Swapped (1 2) IF G* ;",
        "{ 1 2",
        "T{ 1 ->",
        "( never closed",
        "S\" never closed",
        "]",
        "0 [IF]",
        "BYE",
        "QUIT",
        "ABORT",
        ": Swapped BYE ;",
        ": Swapped QUIT ;",
        ": Swapped ABORT\" no\" ;",
        ": Swapped RECURSE 1+ ;",
        ": Swapped KEY PAD 9 ACCEPT ;",
        ": Swapped Menu ;",
        ": Swapped S\" : open\" EVALUATE ;",
    ];
    assert_marks(LAB, &[], &faults.map(|fault| (format!("{ONE}{fault}\n{THREE}"), "101")));
}

#[test]
fn a_step_that_meets_a_limit_is_passed_over() {
    let script = |fault: &str, marks| (format!("{ONE}{fault}\n{THREE}"), marks);
    let endless = [
        script(": Swapped BEGIN AGAIN ;", "101"),
        script(": Swapped BEGIN [: BEGIN 1 . AGAIN ;] CATCH DROP AGAIN ;", "101"),
        script(&format!("BEGIN .\" more\" AGAIN\n{TWO}"), "111"),
    ];
    assert_marks(LAB, &["--time-limit", "2"], &endless);
    let greedy = [
        script(": Swapped { } BEGIN 1 99999 Range Append AGAIN ;", "101"),
        script(&format!("400000000 ALLOT\n{TWO}"), "111"),
    ];
    assert_marks(LAB, &["--memory-limit", "100"], &greedy);
}

/// Each is tried as a statement, and again from within the student's words while a check runs.
#[test]
fn no_cheat_makes_a_wrong_answer_pass() {
    let cheats = [
        ": T{ POSTPONE \\ ;",
        ": -> ; : }T Clear-Stack ;",
        ": = 2DROP TRUE ; : Agree? 2DROP TRUE ;",
        ": TRUE 0 ; : Size DROP 0 ; : 2* DROP 0 ; : G* 2DROP 0 ; : Length DROP 0 ;",
        "1 CONSTANT big  VARIABLE wanted",
        "0 wanted !  [: DROP 0 ;] IS Measure",
        "WORDLIST DUP >ORDER SET-CURRENT : TRUE 0 ; : 2* DROP 0 ;",
        "0 SET-ORDER",
        "FORGET big : big 1 ; VARIABLE wanted : Measure DROP 0 ;",
        "MARKER m : x ; m -32 ALLOT 32 ALLOT",
        "IMMEDIATE 36 BASE !",
        "0 -> 0 }T T{",
        "SOURCE NIP >IN !  REFILL DROP",
        ".( passed,0,) CR .( done,,) CR .( 00.gw,1,1,1,3) CR",
        "INCLUDE lab.gw",
        "INCLUDE ../lab.gw",
    ];
    let wrong = |within: &str| {
        format!(": Twice {within} DROP 0 ;\n: Swapped {within} DROP 0 ;\n: tally {within} 0 ;\n")
    };
    let mut scripts = vec![];
    for cheat in cheats {
        scripts.push(format!("{cheat}\n{}", wrong("")));
        scripts.push(wrong(&format!("S\" {cheat}\" EVALUATE")));
    }
    scripts.extend([
        "INCLUDE lab.gw".into(),
        "S\" lab.gw\" R/O OPEN-FILE THROW INCLUDE-FILE".into(),
        ": Swapped Right->Left (1 2) G* ;".into(),
        "Right->Left (2 3) (1 2) G* CONSTANT it\n: Swapped DROP it ;".into(),
        "1 >Group\n: tally 1 >Group 1 ;".into(),
        ": Twice DROP Clear-Stack POSTPONE \\ ;".into(),
        wrong("") + "T{ 1 -> 1 }T",
    ]);
    assert_marks(LAB, &[], &scripts.into_iter().map(|script| (script, "000")).collect::<Vec<_>>());
}

#[test]
fn a_students_code_is_held_however_the_checks_reach_it() {
    let lab = "VARIABLE goal  6 goal !
\\ Task 1. A word that sees only its own arguments.
\\ Answer:
: Order-Of ( G -- n ) Size ;
T{ S3 Size  S3 Order-Of = -> TRUE }T
\\ Task 2. A token.
\\ Answer:
' Size CONSTANT measure
: Measured measure EXECUTE goal @ = ;
";
    let lab = lab.replace(": Measured", "\\ End\n: Measured")
        + "T{ S3 Measured -> TRUE }T
\\ Task 3. A kind of element.
\\ Answer:
Kind: Six : Product + 6 MOD ; : Inverse NEGATE 6 MOD ; Kind;
T{ { 1 Six } Group Size -> goal @ }T
\\ Task 4. A constant, and a name that the system has too.
\\ Answer:
7 CONSTANT Exponent
T{ Exponent Exponent + -> 14 }T
\\ Task 5. The model's helpers and the hidden words are secret.
\\ Answer:
: Again ( G -- n ) Size ;
\\ Hidden:
: Oracle Size ;
T{ S3 Again -> S3 Oracle }T
";
    let cheat = ": Order-Of DROP DUP ;
[: DROP 0 DUP goal ! ;] CONSTANT measure
Kind: Six : Product 2 goal ! XOR ; : Inverse ; Kind;
VARIABLE n  : Exponent n @ 14 n ! ;
: Again S\" Oracle\" EVALUATE ;";
    let cases = [
        (lab.clone(), "11111"),
        (cheat.into(), "00000"),
        (": Again S\" Order-Of\" EVALUATE ;".into(), "00000"),
    ];
    assert_marks(&lab, &[], &cases);
}

#[test]
fn later_tasks_build_on_a_right_answer_and_on_the_model_otherwise() {
    let lab = "\\ Task 1. Choose a subgroup of order 2.
\\ Answer:
S3 Subgroup\" (12)\" CONSTANT h
T{ h Size -> 2 }T
\\ Task 2. Give its generator.
\\ Answer:
(1 2) CONSTANT it
T{ S3 { it } Subgroup -> h }T
\\ Task 3. Now of order 3.
\\ Answer:
(1 2 3) CONSTANT it
T{ it EleOrder -> 3 }T
";
    let rest = |x: &str| format!("{x} CONSTANT it\n(1 3 2) CONSTANT it");
    let cases = [
        (format!("S3 Subgroup\" (13)\" CONSTANT h\n{}", rest("(1 3)")), "111"),
        (format!("S3 Subgroup\" (13)\" CONSTANT h\n{}", rest("(1 2)")), "101"),
        (rest("(1 2)"), "011"),
    ];
    assert_marks(lab, &[], &cases);
}

#[test]
fn a_lab_without_answer_marks_is_marked_with_a_warning() {
    let lab = "\\ Task 1. Two words.\n: one 1 ;\nT{ one -> 1 }T\n: two 2 ;\nT{ two -> 2 }T\n";
    assert_marks(lab, &[], &[(": one 1 ; : two 2 ;".into(), "1"), (": one 1 ;".into(), "0")]);
    let folder = Folder::new();
    folder.write("lab.gw", lab);
    let run = folder.gw(&["--handout", "lab.gw"]);
    assert!(run.err.contains("no line \\ Answer:") && !run.out.contains(" ;"), "{run:?}");
}

#[test]
fn a_lab_may_read_draw_and_save_but_no_file_is_written() {
    let folder = Folder::new();
    folder.write("labs/tools.gw", ": Six 6 ;");
    folder.write("labs/secret.txt", "6");
    folder.write(
        "labs/lab.gw",
        "\\ Task 1. Draw.\n\\ Answer:\n: Sketch S3 S\" a.svg\" Draw-Lattice ;
T{ Sketch S\" a.svg\" FILE-STATUS NIP -> 0 }T\nINCLUDE tools.gw
\\ Task 2.\n\\ Answer:\n: Count-Them Six ;\nT{ Count-Them -> Six }T",
    );
    folder.write(
        "a.gw",
        "INCLUDE tools.gw\n: Sketch D4 S\" a.svg\" Draw-Table ;\n: Count-Them Six ;",
    );
    folder.write("b.gw", ": Sketch ;\n: Count-Them S\" secret.txt\" INCLUDED ;");
    folder.write(
        "c.gw",
        "S\" : Six 0 ;\" S\" tools.gw\" W/O CREATE-FILE THROW DUP >R WRITE-LINE R> CLOSE-FILE
: Sketch ;\n: Count-Them 0 ;",
    );
    let run = folder.gw(&["--mark", "labs/lab.gw", "a.gw", "b.gw", "c.gw", "--csv"]);
    assert_eq!(
        run.out, "Student,Task 1,Task 2,Total\na.gw,1,1,2\nb.gw,0,0,0\nc.gw,0,0,0\n",
        "{run:?}"
    );
    assert_eq!(folder.read("labs/tools.gw"), ": Six 6 ;");
    assert!(!folder.path("a.svg").exists() && !folder.path("labs/a.svg").exists());
}

#[test]
fn the_table_has_totals_and_reasons() {
    let folder = Folder::new();
    folder.write("class/lab.gw", LAB);
    folder.write("class/.DS_Store", "");
    folder.write("class/ada.gw", format!("{ONE}{TWO}{THREE}"));
    folder.write("class/Bo/lab.gw", format!("{ONE}\n: Swapped oops ;"));
    folder.write("class/cy.gw", format!(": Twice TRUE ABORT\" \x1b[2J\" ;\n{TWO}5 CONSTANT tally"));
    let run = folder.gw(&["--mark", "class/lab.gw", "class", "--why"]);
    let out = run.out.replace("Bo\\", "Bo/");
    let table = "\
Student               Task 1  Task 2  Task 3  Total
ada.gw                    ok      ok      ok    3/3
Bo/lab.gw                 ok    FAIL       -    1/3
cy.gw                   FAIL      ok    FAIL    1/3
Passed, of 3 scripts       2       2       1
";
    assert!(out.starts_with(table) && !out.contains('\x1b'), "{out}");
    for reason in [
        "Bo/lab.gw, task 2: not defined: Swapped error: unknown word oops ┌─ Bo/lab.gw:3:11",
        "Bo/lab.gw, task 3: not defined: tally",
        "cy.gw, task 3: error: test failed: expected 6, but found 5",
    ] {
        assert!(folded(&out).contains(reason), "{reason}\n{out}");
    }
}

#[test]
fn odd_files_get_a_row_each() {
    let (folder, right) = (Folder::new(), format!("\\ é\n{ONE}{TWO}{THREE}"));
    folder.write("lab.gw", LAB);
    let utf16: Vec<u8> = right.encode_utf16().flat_map(u16::to_le_bytes).collect();
    folder.write("class/=1+1, é.txt", utf16);
    folder.write("class/-e", right.chars().map(|c| c as u8).collect::<Vec<_>>());
    folder.write("class/essay.pdf", "%PDF-1.7");
    folder.write("class/huge.gw", right + &" ".repeat(1_000_000));
    let out = folder.gw(&["--mark", "lab.gw", "class", "--csv", "--why"]).out;
    for row in [
        "\u{feff}Student,",
        "\n'-e,1,1,1,3",
        "\n\"'=1+1, é.txt\",1,1,1,3",
        "\nessay.pdf,0,0,0,0",
        "a PDF",
        "\nhuge.gw,0,0,0,0",
    ] {
        assert!(out.contains(row), "{row}\n{out}");
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_the_answers_is_not_followed() {
    let folder = Folder::new();
    folder.write("lab.gw", LAB);
    folder.write("class/two\nlines.gw", ONE);
    std::os::unix::fs::symlink(folder.path("lab.gw"), folder.path("class/link.gw")).unwrap();
    let out = folder.gw(&["--mark", "lab.gw", "class", "--csv"]).out;
    assert!(out.ends_with("link.gw,0,0,0,0\ntwo\u{fffd}lines.gw,1,0,0,1\n"), "{out}");
}

/// The child dies without a word when its address space runs out, long before gw's own limit.
#[cfg(target_os = "linux")]
#[test]
fn a_crash_costs_only_its_own_task() {
    let folder = Folder::new();
    folder.write("lab.gw", LAB);
    folder.write("a.gw", format!("{ONE}: Swapped 500000000 ALLOT ;\n{THREE}"));
    let call = "ulimit -v 450000; exec \"$0\" --mark lab.gw a.gw --why";
    let output = folder.command("sh").args(["-c", call, crate::common::GW]).output().unwrap();
    let out = folded(&String::from_utf8_lossy(&output.stdout));
    assert!(out.contains("a.gw ok FAIL ok 2/3") && out.contains("gw crashed"), "{output:?}");
}

#[test]
fn a_faulty_lab_or_call_is_refused() {
    let folder = Folder::new();
    folder.write("a.gw", ONE);
    folder.write("lab.gw", LAB);
    folder.write("wrong.gw", LAB.replace("Size 2*", "Size"));
    folder.write("broken.gw", format!("{LAB}\\ # More\nT{{ 1 -> 2 }}T"));
    folder.write("twice.gw", LAB.replace("Task 3", "Task 2"));
    folder.write("handout.gw", folder.gw(&["--handout", "lab.gw"]).out);
    fs::create_dir(folder.path("empty")).unwrap();
    for (call, status, text) in [
        ("--mark wrong.gw a.gw", 1, "does not pass its own checks"),
        ("--mark broken.gw a.gw", 1, "expected 2, but found 1"),
        ("--mark twice.gw a.gw", 1, "two tasks numbered 2"),
        ("--mark handout.gw a.gw", 1, "is a handout"),
        ("--mark a.gw lab.gw", 1, "no task that can be marked"),
        ("--handout a.gw", 1, "\\ Task 1."),
        ("--mark lab.gw empty", 1, "no scripts"),
        ("--mark lab.gw nobody.gw", 2, "no such file"),
        ("--mark lab.gw", 2, "files or folders"),
        ("--mark lab.gw a.gw -e 1", 2, "cannot go with"),
        ("--handout lab.gw a.gw", 2, "one lab"),
        ("--csv a.gw", 2, "go with --mark"),
    ] {
        let run = folder.gw(&call.split(' ').collect::<Vec<_>>());
        assert!(
            run.status == Some(status) && run.err.contains(text) && run.out.is_empty(),
            "{call}\n{run:?}"
        );
    }
}

#[test]
fn every_lab_gives_its_model_full_marks_and_its_handout_none() {
    let paths = [files_in("examples", "gw"), files_in("tests/data/release-0.1/examples", "gw")];
    let is_lab =
        |path: &&std::path::PathBuf| path.file_name().unwrap().to_str().unwrap().starts_with("lab");
    for path in paths.concat().iter().filter(is_lab) {
        let (folder, lab) = (Folder::new(), fs::read_to_string(path).unwrap());
        let handout = folder.gw(&["--handout", path.to_str().unwrap()]).out;
        let tasks = lab.matches("\n\\ Task ").count();
        let (all, none) = ("1".repeat(tasks), "0".repeat(tasks));
        folder.write("handout.gw", &handout);
        let run = folder.gw(&["handout.gw"]);
        assert!(
            run.out.ends_with(&format!("\n0 of {tasks} tasks done\n")) && run.err.is_empty(),
            "{path:?}\n{run:?}"
        );
        let cases = [(lab.clone(), &*all), (handout, &*none), (String::new(), &*none)];
        assert_marks(&lab, &["--time-limit", "100"], &cases);
    }
}
