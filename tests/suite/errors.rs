use std::fs;

use crate::common::{Folder, assert_refused, files_in, output};

#[test]
fn bad_programs_get_their_reports() {
    for path in files_in("tests/bad", "gw") {
        let (folder, name) = (Folder::new(), path.file_name().unwrap().to_str().unwrap());
        folder.write(name, fs::read(&path).unwrap());
        let run = folder.gw(&[name]);
        assert_eq!(run.status, Some(1), "{name}");
        insta::assert_snapshot!(name.trim_end_matches(".gw"), run.err);
    }
}

#[test]
fn objects_never_become_meaningless_numbers() {
    let unary =
        "1+ 1- 2* 2/ NEGATE ABS INVERT CELLS CELL+ CHARS S>D U. EMIT ALLOT @ C@ C, 0< SPACES";
    let binary = "+ - * / MOD /MOD AND OR XOR LSHIFT RSHIFT MIN MAX < > U< M* UM* Range";
    let uses = unary.split(' ').map(|word| format!("x {word}"));
    let uses = uses.chain(binary.split(' ').flat_map(|w| [format!("x 1 {w}"), format!("1 x {w}")]));
    let others =
        ["x 0 DO LOOP", "1 0 DO x +LOOP", "x v ! 1 v +!", "x v +!", "x v C!", "x DUP 1 + @"];
    for code in uses.chain(others.map(String::from)) {
        assert_refused(&format!("VARIABLE v {{ 1 }} VALUE x : t {code} ; t"), &["list"]);
    }
}

#[test]
fn misuse_is_refused_by_its_cause() {
    for (code, cause) in [
        ("0 0 !", "address"),
        ("S\" abc\" DROP 0 SWAP C!", "read-only"),
        ("8 >Group 0 Grp @ C!", "read-only"),
        ("8 ALLOCATE DROP DUP FREE DROP @", "freed"),
        ("8 ALLOCATE DROP 1+ @", "outside"),
        ("PAD -1 TYPE", "count"),
        ("VARIABLE v -16 ALLOT", "allotted"),
        (": t R> ; t", "return stack"),
        (": t 3 0 DO EXIT LOOP ; t", "UNLOOP"),
        (": t I ; 3 0 DO t LOOP", "DO loop"),
        (": t 1 0 DO UNLOOP LOOP ; t", "DO loop"),
        ("DEFER f f", "IS"),
        ("DEFER f 5 IS f", "execution token"),
        ("5 CONSTANT c 6 TO c", "value"),
        ("FORGET DUP", "system"),
        ("IMMEDIATE", "not defined a word"),
        (": d DOES> ; : t ; d", "CREATE"),
        ("0 BASE ! #1 .", "BASE"),
        ("-9223372036854775808 -1 /", "does not fit"),
        ("1. 0 UM/MOD", "zero"),
        ("100000000000000000000 0 MOD", "zero"),
        ("100000000000000000000 1+", "big integer"),
        ("{ 1 2", "}"),
        ("1 { DROP }", "outside"),
        ("}", "{"),
        ("5 { DUP * }", "outside"),
        (": a [ VARIABLE t ] ;", "cannot be defined here"),
        ("1 IF 5 CONSTANT five THEN", "[IF]"),
        ("( never closed", ")"),
        ("0 [IF] 1", "[THEN]"),
        (".\" no end", "closing"),
        ("3 0 DO I .", "LOOP"),
        ("[: 1 ;", "[:"),
        (": t ;] ;", "[:"),
        ("1 ;", ": or :NONAME"),
        ("EXIT", "inside a definition"),
        (": t {: a :} [: 1 TO a ;] ;", "copy"),
        ("{ 1 2 } [: DUP ;] Map", "one value"),
        ("{ 1 2 } ' DROP Map", "one value"),
        ("{ 1 2 } [: DUP ;] Filter", "one value"),
        ("DEFER deep : again { 1 } ['] deep Map ; ' again IS deep again", "nest too deeply"),
        ("{ 1 2 } 2 Nth", "no item 2"),
        ("CODE fast", "assembler"),
        ("1.5", "floating"),
        (":sq DUP * ;", ": sq"),
        (": fact fact ;", "RECURSE"),
        (": t ' DUP ; t\n", "[']"),
        ("INCLUDE nowhere.gw", "nowhere.gw"),
        ("S\" aa\" Alphabet", "distinct"),
    ] {
        assert_refused(code, &[cause]);
    }
}

#[test]
fn runaway_programs_meet_a_limit() {
    for code in [
        ": t BEGIN 1 AGAIN ; t",
        ": t BEGIN 1 >R AGAIN ; t",
        ": t RECURSE ; t",
        ": t {: | a b :} RECURSE ; t",
        "DEFER t :NONAME ['] t CATCH THROW ; IS t t",
        ": t S\" t\" EVALUATE ; t",
        "{ } BEGIN { } SWAP Append AGAIN",
        "' DUP BEGIN 1 SWAP Curry AGAIN",
        "{ 1 } BEGIN { DUP DUP } NIP AGAIN",
        "10000000000000000000 BEGIN DUP * AGAIN",
        "3 1000000000000 Power",
        "1 1000000000000 Range",
        "<# BEGIN 65 HOLD AGAIN",
        "9223372036854775807 ALLOT",
    ] {
        assert_refused(code, &["limit"]);
    }
}

#[test]
fn a_fault_keeps_its_message_when_thrown_again() {
    assert_refused("[: 1 ABORT\" no such lesson\" ;] CATCH THROW", &["no such lesson"]);
    assert_eq!(output("[: 1 0 / ;] CATCH . 1 2 [: 2DROP DROP ;] CATCH . DEPTH ."), "-10 -4 2");
}

#[test]
fn a_failed_test_says_where_long_lists_part() {
    let long = "1 99 Range";
    assert_refused(&format!("T{{ {long} -> 1 98 Range }}T"), &["should have 98 items, but has 99"]);
    assert_refused(
        &format!("T{{ {long} {long} 7 Append -> {long} {long} 8 Append }}T"),
        &["at place 99, a list should have 8, but has 7"],
    );
}
