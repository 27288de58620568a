//! The slips of beginners, which must not pass for answers.

use crate::common::{Folder, assert_refused, output};

#[test]
fn commas_in_a_list_are_refused() {
    for code in [
        "{ (1 2), (1 2 3) }",
        "{ (1,2),(2,3) }",
        "{ (1 2) , (2 3) }",
        "{ 1 , 2 }",
        ": t { 1 , 2 } ; t",
        "{ 1\n, 2 }",
        "{ 1, 2 }",
    ] {
        assert_refused(code, &["only spaces between them"]);
    }
    assert_eq!(output(": keep , ; CREATE t { 1 2 keep } , t @ . t CELL+ @ ."), "2 { 1 }");
}

#[test]
fn lawful_but_doubtful_code_is_warned_of_once() {
    for (code, warning) in [
        ("2 0 DO 2 8 Units Member? LOOP", "stands for the residue class 5 mod 8"),
        ("0 8 Units Member?", "stands for the residue class 1 mod 8"),
        ("{ 2 } [: * 9 MOD ;] Operation-Group { 4 } Subgroup", "Element\" 4\""),
        ("Z4xZ6 >Group (1,2) EleOrder (1 2) (1,2,3)", "is a permutation, and not"),
        ("8 Elements [: /A <> ;] Filter", "never equals a number"),
        ("8 Center Elements { /A } =", "never equals a number"),
    ] {
        let run = Folder::new().gw(&["-e", code]);
        assert!(run.status == Some(0) && run.err.matches(warning).count() == 1, "{code}\n{run:?}");
    }
    assert!(Folder::new().gw(&["-e", "4 Symmetric Order"]).err.contains("Size gives"));
    assert_eq!(output("2 6 Z/n Member? . /B 8 Member? . (1 2) 0 = ."), "-1 -1 0");
}

#[test]
fn textbook_notation_gets_a_hint() {
    for (code, hint) in [
        ("z2xz4 Table", "Z2xZ4"),
        ("' S4", "[: S4 ;]"),
        ("Z2 × Z4", "Named\""),
        ("8 >Group B", "/B"),
        ("2 3 ^", "Power"),
        ("exit", "BYE"),
        ("8 { /D } Quotient", "Subgroup make"),
        ("T{ 8 Center Elements -> { /A } }T", "never equals a number"),
        ("10 Symmetric Table", "limit of 2,000"),
    ] {
        assert_refused(code, &[hint]);
    }
}

#[test]
fn a_subset_is_a_subgroup_just_when_the_list_of_subgroups_has_it() {
    let code = ": subset {: bits :} { 8 0 DO 1 I LSHIFT bits AND IF I Ele THEN LOOP } ;
        15 10 DO I >Group  I Subgroups ' Elements Map {: all :}
        0 256 0 DO J I subset Subgroup?  all [: I subset = ;] Any? = - LOOP . LOOP";
    assert_eq!(output(code), "256 256 256 256 256");
    assert!(output("8 { /A /B /D } Subgroup? . Why").contains("B · B is C, which it lacks"));
}

#[test]
fn why_explains_the_test_that_was_asked() {
    let why = |code: &str| output(&format!("[: {code} ;] Printed 2DROP Why"));
    assert!(why("8 Cyclic? DROP").contains("not cyclic"));
    assert!(why("4 5 Isomorphic? DROP").contains("not isomorphic"));
    assert_eq!(why("8 Cyclic? DROP 13 Info 8 .Subgroups"), why("8 Cyclic? DROP"));
    assert_eq!(why("4 5 Isomorphism DROP"), why("4 5 Isomorphic? DROP"));
}

#[test]
fn tables_name_residues_by_their_least_members() {
    assert_eq!(output("4 Units Table"), "| 1 3 --+---- 1 | 1 3 3 | 3 1");
    assert_eq!(output("8 Units >Group Ele\" 5\" .Ele"), "5 8 Residue");
}

#[test]
fn forgetting_later_words_of_a_kept_dictionary_leaves_a_copy() {
    let folder = Folder::new();
    folder.gw(&["--dict", "k.gw", "-e", ": one 1 ; : two 2 ; : three 3 ;"]);
    assert_eq!(folder.gw(&["--dict", "k.gw", "-e", "FORGET three"]).err, "");
    let run = folder.gw(&["--dict", "k.gw", "-e", "FORGET one"]);
    assert!(run.err.contains("also forgot two") && run.err.contains("k.gw.bak"), "{run:?}");
    assert_eq!(folder.output("INCLUDE k.gw.bak My-Words"), "one two");
    assert_eq!(folder.output("INCLUDE k.gw My-Words"), "");
}

#[test]
fn likely_slips_with_actions_and_characters_draw_one_warning() {
    for (code, warnings) in [
        (r#"D4 Subgroup" (1 3)" { 2 3 } [: OVER SWAP Colourings . ;] Each DROP"#, 1),
        (r#"D4 Subgroup" (2 4)" 2 Colourings ."#, 0),
        ("S4 S4 3 Sylow Conjugates .", 1),
        ("S4 3 Sylow S4 Conjugates . S4 S4 Conjugates .", 0),
        ("S3 A3 A3 Characters 1 Nth Restrict .", 1),
        ("S3 A3 S3 Characters 2 Nth Induce .", 1),
        ("S3 A3 A3 Characters 1 Nth Induce .", 0),
    ] {
        let run = crate::common::Folder::new().gw(&["-e", code]);
        assert_eq!(
            (run.status, run.err.matches("warning:").count()),
            (Some(0), warnings),
            "{run:?}"
        );
    }
}
