use crate::common::{Desk, folded};

const STATE: &str =
    ".S My-Words v ? n . f t t2 block ? HERE v - . Gnum . /B .Ele BASE ? ORDER SEE t";

#[test]
fn a_failed_line_changes_nothing() {
    for line in [
        "DROP DROP 9 9 9",
        "7 v ! 8 TO n ' CR IS f 3 block !",
        ": t 99 . ; : new ; 100 ALLOT",
        "IMMEDIATE",
        "FORGET t",
        "undo",
        "block FREE DROP 8 ALLOCATE 2DROP",
        "block 80 RESIZE 2DROP 4 block 8 + !",
        "13 >Group S\" xyz\" Alphabet HEX",
        "WORDLIST DUP >ORDER SET-CURRENT",
        "{ 1 2 5 >R",
        ": half-done IF",
        "DROP 0 v ! 40000 0 DO 1 20 Range DROP LOOP",
    ] {
        let mut desk = Desk::new();
        desk.enter("VARIABLE v { 5 } v ! 6 VALUE n DEFER f [: 1 . ;] IS f MARKER undo : t 2 . ;");
        desk.enter("8 ALLOCATE THROW CONSTANT block 8 >Group : t2 t ; 1 { 2 }");
        let before = desk.enter(STATE);
        assert!(!before.contains("error"), "{before}");
        assert!(desk.enter(&format!("{line} typo")).contains("unknown word typo"), "{line}");
        assert_eq!(desk.enter(STATE), before, "{line}");
        assert_eq!(desk.enter(": t3 t2 ; 0 . t3"), "0 2 ", "{line}");
    }
}

#[test]
fn a_typo_within_a_definition_costs_only_its_line() {
    let mut desk = Desk::new();
    desk.enter(": sum-to ( n -- sum )");
    desk.enter("  0 SWAP 1+ 0 DO");
    assert!(desk.enter("    I + LOPO").contains("did you mean LOOP?"));
    assert!(desk.session.is_open());
    desk.enter("    I + LOOP ;");
    let see = ": sum-to ( n -- sum )\n  0 SWAP 1+ 0 DO\n    I + LOOP ;\n";
    assert_eq!(desk.enter("4 sum-to . SEE sum-to"), format!("10 {see}"));
}

#[test]
fn structures_and_lists_span_lines() {
    let mut desk = Desk::new();
    let lines = ["{ 3 0 DO", "I [: DUP", "* ;] EXECUTE", "LOOP", "} ."];
    assert_eq!(folded(&lines.map(|line| desk.enter(line)).concat()), "{ 0 1 4 }");
}
